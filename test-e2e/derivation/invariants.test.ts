import * as fc from 'fast-check';
import { decodeJwt } from 'jose';
import { expect, onTestFinished, test, vi } from 'vitest';
import { bodyOf } from '../clients/oauth-client.js';
import { boardPacket, secondsFromNow } from '../clients/parties.js';
import { carriedBy } from '../clients/workload.js';
import { useStack } from '../stack/use-stack.js';
import { agentOf, GRANTS, STARTS, serviceCalledWith, withEveryGrant } from './credentials.js';

// FC_SEED and FC_RUNS explore further. The fixed seed is one that reaches every grant.
const seed = Number(process.env.FC_SEED ?? 1);
const numRuns = Number(process.env.FC_RUNS ?? 14);
const ACTIONS = [
  'documents.read',
  'documents.write',
  'calendar.events.read',
  'query_financials',
  'payments.create',
  'signatures.request',
];
/** The Mission is shorter than any token's own life, so that it is what caps each token. */
const MISSION_SECONDS = 55;

const scopes = fc.subarray(ACTIONS, { minLength: 1, maxLength: 3 }).map((some) => some.join(' '));
const steps = fc.record({
  // How far back the credential is: mostly the newest, so that paths grow long.
  back: fc.oneof({ arbitrary: fc.constant(0), weight: 2 }, fc.nat(40)),
  grant: fc.nat(59),
  scope: fc.oneof({ arbitrary: fc.constant(undefined), weight: 2 }, scopes),
  suspended: fc.integer({ min: 0, max: 4 }).map((value) => value === 0),
});
const stories = fc.record({
  start: fc.constantFrom(...Object.keys(STARTS)),
  objects: fc.subarray(['calendar context', 'Q2 financials', 'vendor payments']),
  steps: fc.array(steps, { minLength: 18, maxLength: 18 }),
  ending: fc.constantFrom('revoked', 'expired'),
});

let parties;
useStack('mas', (_stack, ready) => (parties = ready), withEveryGrant);

const [succeeded, stopped] = [new Set(), new Set()];
const leftToExpire = [];

const introspected = async (token) =>
  (await serviceCalledWith(parties, { token })).home.introspect(token);

/** This is not the product's subset rule, on purpose. No step here tightens a constraint. */
function excessOf(entries, ceiling) {
  const isAllowed = ({ resource, constraints = {} }, action) =>
    ceiling.some(
      (entry) =>
        entry.resource === resource &&
        entry.actions.includes(action) &&
        Object.entries(entry.constraints ?? {}).every(([key, value]) => constraints[key] === value),
    );
  return entries.flatMap((entry) => entry.actions.filter((action) => !isAllowed(entry, action)));
}

/**
 * Checks an answer against the invariants, and gives its credentials. `within` is the most that each
 * may yield. `reach` is what its holder's grant has, which bounds a chain that a service continues.
 */
async function credentialsIn(body, kind, holder, parent, { mission, expiry }) {
  const token = body.access_token;
  const carried = carriedBy(token);
  expect(carried.mission).toMatchObject(mission);
  expect(decodeJwt(token).exp).toBeLessThanOrEqual(expiry);
  expect(excessOf(carried.entries, parent.within)).toEqual([]);
  if (kind === 'local_token') {
    expect(await introspected(token)).toMatchObject({ active: true, mission });
    expect(body).not.toHaveProperty('refresh_token');
  }

  const reach = holder !== parent.holder && kind === 'id_jag' ? carried.entries : parent.reach;
  const made = [
    { kind, token, holder, reach, within: kind === 'continuation' ? reach : carried.entries },
  ];
  if (body.refresh_token && body.refresh_token !== parent.token) {
    const within = body.authorization_details;
    expect(excessOf(within, parent.within)).toEqual([]);
    made.push({ kind: 'refresh_token', token: body.refresh_token, holder, within, reach: within });
  }
  if (body.id_token) {
    expect(decodeJwt(body.id_token).exp).toBeLessThanOrEqual(expiry);
    made.unshift({ ...parent, kind: 'id_token', token: body.id_token });
  }
  return made;
}

async function attempt(from, name, scope) {
  const grant = GRANTS[from.kind][name];
  const holder = (await grant.holder?.(parties, from)) ?? from.holder;
  return { holder, gives: grant.gives, ...(await grant.send(from, scope, parties, holder)) };
}

async function expectStopped(from, name, state, scope?) {
  const { status, body } = await attempt(from, name, scope);
  expect(status, `${from.kind} ${name} while ${state}`).toBe(400);
  if (body.mission_state === state) stopped.add(`${from.kind} ${name}`);
}

async function play({ start, objects, steps, ending }) {
  const intent = boardPacket({
    objects: ['board materials', 'signing workflow', ...objects],
    constraints: ['confidential classification'],
    mission_expiry: secondsFromNow(MISSION_SECONDS),
  });
  const holder = await agentOf(parties);
  const first = bodyOf(
    await holder.post({
      ...(await STARTS[start](parties, intent)),
      onward_scope: 'signatures.request',
    }),
  );
  succeeded.add(start);
  const { id, origin } = first.mission;
  const binding = { mission: { id, origin }, expiry: Date.parse(intent.mission_expiry) / 1000 };
  const approved = bodyOf(await parties.api('GET', `/missions/${id}`)).authorization_details;
  const root = { holder, within: approved, reach: approved };
  const held = await credentialsIn(first, 'access_token', holder, root, binding);

  for (const { back, grant, scope, suspended } of steps) {
    const from = held.at(-1 - (back % held.length));
    const names = Object.keys(GRANTS[from.kind]);
    const name = names[grant % names.length];
    if (suspended) {
      await parties.move(id, 'suspend');
      await expectStopped(from, name, 'suspended', scope);
      await parties.move(id, 'resume');
    }
    let answer = await attempt(from, name, scope);
    if (scope && answer.status === 400) answer = await attempt(from, name);
    expect([200, 400]).toContain(answer.status);
    if (answer.status === 200) {
      succeeded.add(`${from.kind} ${name}`);
      held.push(...(await credentialsIn(answer.body, answer.gives, answer.holder, from, binding)));
    } else {
      // A dead end goes to the back, so that the path does not stay there.
      held.unshift(...held.splice(held.indexOf(from), 1));
    }
  }

  if (ending === 'expired') return void leftToExpire.push(...held.filter(isRefreshToken));
  await parties.move(id, 'revoke');
  for (const from of held) {
    await Promise.all(
      Object.keys(GRANTS[from.kind]).map((name) => expectStopped(from, name, ending)),
    );
    if (from.kind !== 'local_token') continue;
    expect(await introspected(from.token)).toMatchObject({
      active: false,
      mission: { id, state: ending },
    });
  }
}

const isRefreshToken = ({ kind }) => kind === 'refresh_token';

test('every path through every grant keeps the five invariants', { timeout: 600_000 }, async () => {
  await fc.assert(fc.asyncProperty(stories, play), {
    seed,
    numRuns,
    unbiased: true,
    endOnFailure: true,
  });

  const grants = Object.entries(GRANTS).flatMap(([kind, own]) =>
    Object.keys(own).map((name) => `${kind} ${name}`),
  );
  expect([...succeeded].sort()).toEqual([...Object.keys(STARTS), ...grants].sort());
  expect([...stopped].sort()).toEqual(grants.sort());

  onTestFinished(() => void vi.useRealTimers());
  vi.useFakeTimers({ toFake: ['Date'], now: Date.now() + MISSION_SECONDS * 1000 });
  const late = await Promise.all(leftToExpire.map((from) => attempt(from, 'refresh')));
  expect(new Set(late.map(({ body }) => body.mission_state))).toEqual(new Set(['expired']));
});
