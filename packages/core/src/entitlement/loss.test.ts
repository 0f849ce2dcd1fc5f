import { describe, expect, test } from 'vitest';
import { subtract } from '../authority/change.js';
import {
  asked,
  BANK,
  CALENDAR,
  catalog,
  config,
  DOCS,
  derive,
  entry,
  NOW,
} from '../catalog/catalog.fixture.js';
import { Catalog } from '../catalog/catalog.js';
import { catalogSchema } from '../catalog/check-catalog.js';
import { registrationSchema } from '../catalog/registration.js';
import { findAddition } from '../succession/addition.js';
import { rebase } from '../succession/rebase.js';
import { contract } from '../succession/successor.js';
import { entitledPart } from './entitled-part.js';
import { lossOf } from './loss.js';

/** The fixture's catalog with some objects changed, or removed if the change is `null`. */
function catalogWith(changes) {
  const objects = config()
    .objects.filter(({ names }) => changes[names[0]] !== null)
    .map((object) => ({ ...object, ...changes[object.names[0]] }));
  return new Catalog(catalogSchema.parse({ ...config(), objects }));
}
const asking = (objects, options?) => derive({ objects }, options).disclosure;
const forPlanners = catalogWith({ agenda: { groups: ['planners', 'board'] } });
const board = entry(DOCS, ['read', 'write'], { folder: 'board' });
const events = (window = 'P14D') => entry(CALENDAR, ['read'], { window });

describe('an object with groups', () => {
  test('is whole for a member of any one of them', () => {
    expect(lossOf(asking(['agenda']), ['sales', 'board'], forPlanners)).toBeUndefined();
  });

  test.each([[[]], [['sales']], [['Planners']]])('is removed with a notice for %j', (groups) => {
    expect(lossOf(asking(['board materials', 'AGENDA']), groups, forPlanners)).toMatchObject({
      narrows: true,
      reason: "'AGENDA' is only for members of planners or board",
      left: {
        intent: { objects: ['board materials'] },
        authorization_details: [board],
        notices: [{ code: 'object_removed', about: 'AGENDA' }],
      },
    });
  });

  test('leaves what another object of the Mission grants, and not what an unnamed one would', () => {
    const { left } = lossOf(asking(['agenda', 'calendar']), [], forPlanners);
    expect(left.authorization_details).toEqual([events()]);
    expect(lossOf(asking(['agenda']), [], forPlanners).left).toBeUndefined();
  });

  test('narrows nothing if the others grant all that it did', () => {
    const limited = catalogWith({ calendar: { groups: ['planners'] } });
    expect(lossOf(asking(['agenda', 'calendar']), [], limited)).toMatchObject({
      narrows: false,
      left: { intent: { objects: ['agenda'] } },
    });
  });

  test('cannot be kept by a hint that names its authority', () => {
    const hints = asked({ resource: DOCS, actions: ['read'] });
    const { left } = lossOf(asking(['agenda', 'board materials'], { hints }), [], forPlanners);
    expect(left.authorization_details).toEqual([{ ...board, actions: ['read'] }]);
  });

  test('is offered in a ticket only to a member', () => {
    const limited = catalogWith({ invoices: { groups: ['finance'] } });
    const denied = { audience: { server: BANK, resources: [BANK] }, request: { actions: ['pay'] } };
    const client = registrationSchema.parse({ client_id: 'a', client_name: 'A', tenant: 'corp' });
    const offer = (groups) => findAddition(asking(['calendar']), denied, client, limited, groups);
    expect(offer(['finance']).objects).toEqual(['invoices']);
    expect(offer(['sales'])).toBeUndefined();
  });
});

describe('a change of the catalog', () => {
  test('takes away an object that is gone', () => {
    const loss = lossOf(asking(['archive', 'calendar']), [], catalogWith({ archive: null }));
    expect(loss.reason).toBe("'archive' is no longer in the catalog");
    expect(loss.left.authorization_details).toEqual([events()]);
  });

  test('tightens what an object grants less of, once, and never widens', () => {
    const week = catalogWith({ calendar: { grants: [events('P7D')] } });
    const { left, reason } = lossOf(asking(['calendar']), [], week);
    expect(left.authorization_details).toEqual([events('P7D')]);
    expect(reason).toBe('The catalog no longer gives all of this: See events (Calendar)');
    expect(lossOf(left, [], week)).toBeUndefined();
    expect(lossOf(left, [], catalog)).toBeUndefined();
  });

  test('leaves nothing of an object that now stands for something else', () => {
    const moved = catalogWith({ archive: { grants: [board] } });
    expect(lossOf(asking(['archive']), [], moved).left).toBeUndefined();
  });
});

describe('a Mission with flat scopes', () => {
  const access = [
    { resource: DOCS, scopes: ['read', 'write'] },
    { resource: CALENDAR, scopes: ['read'] },
  ];
  const flat = asking(['anything at all'], { flat: { stage: 2, access } });

  test("loses a scope that would open a group's object, and keeps one that an open object grants", () => {
    const { left, reason } = lossOf(flat, [], forPlanners);
    expect(subtract(flat.authorization_details, left.authorization_details)).toEqual([
      entry(DOCS, ['read']),
    ]);
    expect(reason).toContain('Read (Documents)');
  });

  test('loses it too if its client spells the resource with a slash', () => {
    const origin = 'https://docs.example';
    const moved = new Catalog(
      JSON.parse(JSON.stringify(forPlanners.config).replaceAll(DOCS, origin)),
    );
    const scopes = [entry(`${origin}/`, ['read', 'write'])];
    expect(entitledPart(scopes, { objects: [], stage: 2 }, [], moved)).toEqual([
      entry(`${origin}/`, ['write']),
    ]);
  });

  test('loses nothing for a member, nor when an object is removed', () => {
    expect(lossOf(flat, ['board'], forPlanners)).toBeUndefined();
    expect(lossOf(flat, [], catalogWith({ calendar: null }))).toBeUndefined();
  });
});

test('a rebase names an object again if it keeps what the other side added from it', () => {
  const reading = asked({ resource: DOCS, actions: ['read'] }, { resource: CALENDAR });
  const base = asking(['board materials', 'calendar'], { hints: reading });
  const struck = [{ ...board, actions: ['read'] }];
  const current = { id: 'msn_2', disclosure: contract({ disclosure: base }, struck, catalog) };
  const next = rebase(asking(['board materials', 'calendar']), base, current, catalog, NOW);
  expect(next.authorization_details).toContainEqual({ ...board, actions: ['write'] });
  expect(lossOf(next, [], catalog)).toBeUndefined();
});
