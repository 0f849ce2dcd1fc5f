import * as fc from 'fast-check';
import { expect, it } from 'vitest';
import { catalog, config, derive } from '../catalog/catalog.fixture.js';
import { attempt } from '../input/refusal.fixture.js';
import { Refusal } from '../input/refusal.js';
import { generators } from './derivation-chain.fixture.js';
import { beyond, boundsOf, covers } from './enforcer.fixture.js';
import { projectAuthority } from './project.js';

const RUNS = 1000;
const HOPS = 10;
const { objects, phrases } = config();

const asEntry = ({ members, ...fields }) => ({ type: 'resource_access', ...members, ...fields });
const grantsOf = (mappings) => mappings.flatMap(({ grants }) => grants.map(asEntry));
const keysOf = (entry) => Object.keys(boundsOf(entry)).sort().join();
const ALL_ACTIONS = grantsOf(objects).flatMap(({ actions }) => actions);

function expectWithin(requested, entries) {
  const limits = requested.map((one) => asEntry({ ...one, actions: one.actions ?? ALL_ACTIONS }));
  expect(beyond(limits, entries)).toEqual([]);
}

function checkMission(approved, { intent, policy, hints }) {
  const named = objects.filter(({ names }) => names.some((name) => intent.objects.includes(name)));
  expect(beyond(grantsOf(named), approved)).toEqual([]);
  if (hints) expectWithin(hints, approved);

  for (const entry of approved) {
    const promised = phrases
      .filter(
        ({ text, resource }) => intent.constraints.includes(text) && resource === entry.resource,
      )
      .map(({ constraints }) => constraints);
    for (const constraints of [intent.context, ...promised]) {
      expect(beyond([{ ...entry, constraints }], [entry])).toEqual([]);
    }
    if (policy.resources) expect(policy.resources).toContain(entry.resource);
    if (policy.actions) expect(policy.actions).toEqual(expect.arrayContaining(entry.actions));
  }
}

function checkHop(granted, held, { audience, request }) {
  if (request.details) expectWithin(request.details, granted);
  for (const entry of granted) {
    const sources = held.filter((source) => covers(source, entry));
    expect(sources.map(keysOf)).toContain(keysOf(entry));
    expect(audience.resources).toContain(entry.resource);
    if (request.resources) expect(request.resources).toContain(entry.resource);
    if (request.actions) expect(request.actions).toEqual(expect.arrayContaining(entry.actions));
  }
}

it('no chain of derivations widens authority or drops a constraint', { timeout: 300_000 }, () => {
  const seen = { missions: 0, hinted: 0, refusedHops: 0, tightenedHops: 0, narrowedTwice: 0 };

  const property = fc.property(fc.gen(), (pick) => {
    const generate = generators(pick);
    const { intent, ...options } = generate.proposal(grantsOf(objects));
    const mission = attempt(() => derive(intent, options));
    if (mission instanceof Refusal) return;
    const approved = mission.disclosure.authorization_details;
    checkMission(approved, { intent, ...options });
    seen.missions++;
    if (options.hints) seen.hinted++;

    let held = approved;
    let narrowings = 0;
    for (let i = 0; i < HOPS && held.length > 0; i++) {
      const hop = generate.hop(held);
      const before = structuredClone(held);
      const granted = attempt(() =>
        projectAuthority(held, hop.audience, hop.request, catalog.vocabulary),
      );
      expect(held).toEqual(before);
      if (granted instanceof Refusal) {
        seen.refusedHops++;
        continue;
      }
      checkHop(granted, held, hop);
      expect(beyond(approved, granted)).toEqual([]);

      const hasNewBound = (entry) => !held.some((old) => covers(entry, { ...old, actions: [] }));
      if (granted.some(hasNewBound)) seen.tightenedHops++;
      if (beyond(granted, held).length > 0) narrowings++;
      held = granted;
    }
    if (narrowings >= 2) seen.narrowedTwice++;
  });
  fc.assert(property, { seed: 9396, numRuns: RUNS });

  // A property that only ever met refusals, or requests for everything, would prove nothing.
  expect(seen.missions).toBeGreaterThan(RUNS * 0.6);
  expect(seen.hinted).toBeGreaterThan(RUNS * 0.1);
  expect(seen.refusedHops).toBeGreaterThan(RUNS);
  expect(seen.tightenedHops).toBeGreaterThan(RUNS * 0.2);
  expect(seen.narrowedTwice).toBeGreaterThan(RUNS * 0.3);
});
