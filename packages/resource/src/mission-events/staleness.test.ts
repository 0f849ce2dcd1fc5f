import { setImmediate } from 'node:timers/promises';
import { createFetch } from '@missionbound/oauth';
import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { BOUND } from '../authority.fixture.js';
import { push, startEvents } from './transmitter.fixture.js';

const WEIGHTS = {
  change: 5,
  evict: 1,
  beat: 6,
  deliver: 12,
  repeat: 2,
  reorder: 2,
  lose: 2,
  tick: 5,
  stall: 3,
  catchUp: 3,
  look: 12,
  answer: 10,
};
const STEPS = [
  ...Object.entries(WEIGHTS).flatMap(([step, weight]) => Array(weight).fill(step)),
  'upset',
];

const seen = (state, evicted) => (state === 'active' && evicted ? 'evicted' : state);

/** Plays the steps against two replicas. The model is each Mission's true history, and no more. */
async function play(steps) {
  const { authority, clock, cache, place, move, evict, heartbeat, replica } = await startEvents();
  const now = () => clock.now().getTime();
  const histories = new Map();
  const live = ['a', 'b', 'c'];
  const [queue, delivered, unanswered, looks] = [[], [], [], []];

  // Status is read when it is asked for, and arrives at a later step. Only the bound ages it.
  const distant = clock.after(10 ** 6);
  const mission = { expiry: distant.toISOString(), fresh_until: distant.toISOString() };
  authority.status = { exp: distant.getTime() / 1000, mission };
  const network = createFetch();
  let holding = false;
  const fetch = async (url, init) => {
    if (!holding || !String(url).endsWith('/status')) return network(url, init);
    const response = authority.answerStatus(init.body);
    const { promise, resolve } = Promise.withResolvers();
    unanswered.push({ release: resolve, look: looks.at(-1) });
    looks.at(-1).asked = true;
    return promise.then(() => response);
  };
  const replicas = [replica({ fetch }), replica({ fetch })];
  for (const source of replicas) await source.stateOf(authority.query());
  holding = true;

  // The model treats an active Mission whose only holder was evicted as a separate state.
  const note = (id) => {
    const { state, revoked_actors } = authority.missions.get(id);
    histories.set(id, [
      ...(histories.get(id) ?? []),
      { state: seen(state, revoked_actors), from: now() },
    ]);
  };
  const change = async (id, state) => {
    queue.push(await move(id, state));
    note(id);
  };
  const send = async (set, n) => {
    if (!set) return;
    delivered.push(set);
    expect((await push(replicas[n % 2], set)).status).toBe(202);
  };
  const actions = {
    async change(n) {
      const id = live[n % 3];
      const isActive = authority.missions.get(id).state === 'active';
      if (n % 4) return change(id, isActive ? 'suspended' : 'active');
      await change(id, 'revoked');
      live[n % 3] = `${id}+`;
      await change(live[n % 3], 'active');
    },
    async evict(n) {
      queue.push(await evict(live[n % 3], 'holder'));
      note(live[n % 3]);
    },
    beat: async () => queue.push(await heartbeat()),
    deliver: (n) => send(queue.shift(), n),
    repeat: (n) => send(delivered.at(-1 - (n % 12)), n),
    reorder: (n) => send(queue.splice(1 + (n % 3), 1)[0], n),
    lose: () => queue.shift(),
    tick: (n) => clock.advance(1 + (n % (BOUND / 2))),
    stall: () => clock.advance(BOUND + 1),
    async catchUp(n) {
      await actions.beat();
      for (const set of queue.splice(0)) await send(set, n);
    },
    upset: (n) =>
      n % 2
        ? cache.wipe()
        : Object.assign(place, { stream_id: `${place.stream_id}+`, sequence: 0 }),
    look(n) {
      const id = [...histories.keys()].at(-1 - (n % Math.min(histories.size, 5)));
      const look = { id, start: now() };
      looks.push(look);
      look.done = replicas[n % 2]
        .stateOf({ ...authority.query(id), holder: ['holder'] })
        .then(({ state, evicted }) =>
          Object.assign(look, { state: seen(state, evicted), end: now() }),
        );
    },
    answer(n) {
      const [held] = unanswered.splice(n % unanswered.length, 1);
      held?.release();
      return held?.look.done;
    },
  };

  for (const id of live) await change(id, 'active');
  for (const [step, n] of steps) {
    await actions[step](n);
    await setImmediate();
  }
  for (const { release } of unanswered) release();
  await Promise.all(looks.map(({ done }) => done));
  return { looks, histories };
}

function statesBetween(history, start, end) {
  return history
    .filter(({ from }, i) => from <= end && (history[i + 1]?.from ?? end) >= start)
    .map(({ state }) => state);
}

test.for([1, 2, 3, 4, 5, 6])('every answer was true within the bound: seed %i', async (seed) => {
  const step = fc.tuple(fc.constantFrom(...STEPS), fc.nat(9999));
  const { looks, histories } = await play(
    await fc.sample(step, { seed, numRuns: 2500, unbiased: true }),
  );

  for (const { id, start, end, state } of looks) {
    const allowed = statesBetween(histories.get(id), start - BOUND * 1000, end);
    expect(allowed, `${id} at ${start}`).toContain(state);
  }
  expect(looks.map(({ state }) => state)).toContain('evicted');
  // The checks above would also pass if Mission Status were always asked, or never.
  const active = looks.filter(({ state }) => state === 'active');
  expect(active.filter(({ asked }) => !asked).length).toBeGreaterThan(5);
  expect(active.filter(({ asked }) => asked).length).toBeGreaterThan(5);
});
