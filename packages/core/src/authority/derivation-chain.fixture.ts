import * as fc from 'fast-check';
import { AS, asked, BANK, BANK_AS, CALENDAR, DOCS } from '../catalog/catalog.fixture.js';
import { HOURS } from './enforcer.fixture.js';

const RESOURCES = [DOCS, CALENDAR, BANK];
const ACTIONS = ['read', 'write', 'pay', 'refund'];
const VALUES = {
  folder: ['board', 'old', 'agenda', 'hr'],
  label: ['confidential', 'public'],
  window: Object.keys(HOURS),
  rows: [0, 5, 50, 51],
  regions: [['eu'], ['us'], ['us', 'eu'], ['eu', 'asia']],
  amount: [0, 20, 100, 101],
  payees: [['a'], ['b'], ['b', 'a'], ['a', 'c']],
};
const AUDIENCES = [
  { server: AS, resources: [DOCS, CALENDAR] },
  { server: BANK_AS, resources: [BANK] },
  { server: AS, resources: RESOURCES },
];

const indexBelow = (length) => fc.noBias(fc.nat(length - 1));

/** Generators that draw from `fc.gen()`, so that each request can depend on what was granted. */
export function generators(pick) {
  const oneOf = (items) => items[pick(indexBelow, items.length)];
  const oneIn = (n) => oneOf([...Array(n).keys()]) === n - 1;
  const someOf = (items) => [...new Set([oneOf(items), ...items.filter(() => oneIn(2))])];
  const maybe = (n, build) => (oneIn(n) ? build() : undefined);
  // Usually picks from what is held, or nearly every request would be refused.
  const near = (held, anything) => (oneIn(10) ? anything : held);
  const bounds = (keys) =>
    Object.fromEntries(keys.filter(() => oneIn(3)).map((key) => [key, oneOf(VALUES[key])]));

  const detail = ({ type, resource, actions, constraints, ...members }) => ({
    type,
    resource: oneOf(near([resource], RESOURCES)),
    actions: maybe(2, () => someOf(near(actions, ACTIONS))),
    constraints: bounds(near(Object.keys(constraints), ['folder', 'label', 'window', 'rows'])),
    ...bounds(Object.keys(members)),
  });
  const details = (held) => asked(...someOf(held).slice(0, 2).map(detail));

  return {
    proposal: (offered) => ({
      intent: {
        objects: someOf([
          'board materials',
          'archive',
          'calendar',
          'agenda',
          'invoices',
          'payroll',
        ]),
        constraints: someOf(['confidential', 'next 30 days', 'next week', 'be polite']),
        context: bounds(['rows', 'regions']),
      },
      policy: {
        resources: maybe(4, () => someOf(RESOURCES)),
        actions: maybe(4, () => someOf(ACTIONS)),
      },
      hints: maybe(3, () => details(offered)),
    }),
    hop(ceiling) {
      const { resource } = oneOf(ceiling);
      const audience = oneOf(AUDIENCES.filter(({ resources }) => resources.includes(resource)));
      const held = near(
        ceiling.filter((entry) => audience.resources.includes(entry.resource)),
        ceiling,
      );
      const resources = near(
        held.map((entry) => entry.resource),
        RESOURCES,
      );
      const request = {
        resources: maybe(5, () => someOf(resources)),
        actions: maybe(4, () => someOf(near(oneOf(held).actions, ACTIONS))),
        details: oneIn(4) ? undefined : details(held),
      };
      return { audience, request };
    },
  };
}
