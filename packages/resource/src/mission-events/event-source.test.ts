import { randomUUID } from 'node:crypto';
import { RedisCache } from '@missionbound/oauth';
import { Redis } from 'ioredis';
import { expect, onTestFinished, test, vi } from 'vitest';
import { BOUND, holdStatus } from '../authority.fixture.js';
import { push, startEvents } from './transmitter.fixture.js';

/** Two replicas with a current stream: one takes the pushes, and the other is asked. */
async function setUp(options = {}) {
  const world = await startEvents();
  const [pushed, asked] = [world.replica(options), world.replica(options)];
  const deliver = async (set) => expect((await push(pushed, await set)).status).toBe(202);
  const state = async (id = 'm1') => (await asked.stateOf(world.authority.query(id))).state;
  await deliver(world.heartbeat());
  return { ...world, pushed, asked, deliver, state };
}

test('a known Mission costs one cache read and no call, for as long as heartbeats come', async () => {
  const { authority, clock, cache, heartbeat, deliver, state } = await setUp();
  expect([await state(), authority.calls()]).toEqual(['active', 1]);
  clock.advance(10 * BOUND);
  await deliver(heartbeat());
  const spies = ['getMany', 'get', 'compareAndSet'].map((name) => vi.spyOn(cache, name));
  expect([await state(), authority.calls()]).toEqual(['active', 1]);
  expect(spies.map((spy) => spy.mock.calls.length)).toEqual([1, 0, 0]);
});

test('follows a Mission by events alone, at every replica', async () => {
  const { authority, move, deliver, state } = await setUp();
  for (const next of ['active', 'suspended', 'active', 'revoked']) {
    await deliver(move('m2', next));
    expect(await state('m2')).toBe(next);
  }
  expect(authority.calls()).toBe(0);
});

test("a Mission that was heard of is not found for another tenant's credential", async () => {
  const { authority, asked, move, deliver } = await setUp();
  await deliver(move('m2', 'active'));
  const query = { ...authority.query('m2'), tenant: 'other-corp' };
  expect(await asked.stateOf(query)).toEqual({ state: 'mission_not_found' });
});

test('falls back to Status exactly at the bound, and then refuses', async () => {
  const { authority, clock, move, deliver, state } = await setUp();
  await deliver(move('m2', 'active'));
  clock.advance(BOUND - 0.001);
  expect([await state('m2'), authority.calls()]).toEqual(['active', 0]);
  clock.advance(0.001);
  expect([await state('m2'), authority.calls()]).toEqual(['active', 1]);
  authority.goDown();
  clock.advance(BOUND);
  await expect(state('m2')).rejects.toMatchObject({ status: 503, headers: { 'retry-after': '1' } });
});

test('an ended Mission stays ended with both the stream and Status down', async () => {
  const { authority, clock, move, deliver, state } = await setUp();
  await deliver(move('m1', 'revoked'));
  authority.goDown();
  clock.advance(10 * BOUND);
  expect(await state()).toBe('revoked');
});

test.for([
  ['that was delayed', (clock) => ({ as_of: clock.after(-BOUND).toISOString() })],
  ['from the future', (clock) => ({ as_of: clock.after(600).toISOString() })],
  ['of another origin', () => ({ origin: 'https://other.example.com' })],
])('a heartbeat %s does not make the stream current', async ([, payload]) => {
  const { authority, clock, asked, heartbeat, deliver } = await setUp();
  clock.advance(2 * BOUND);
  await deliver(heartbeat(payload(clock)));
  expect(await asked.isCurrent(authority.origin)).toBe(false);
  await deliver(heartbeat());
  expect(await asked.isCurrent(authority.origin)).toBe(true);
});

test.for([
  ['other tenants', { tenants: ['other-corp'] }],
  ['other resources', { resources: ['https://calendar.example.com'] }],
  ['nothing that it names', { tenants: undefined, resources: undefined }],
])('a current stream that covers %s leaves the answer to Status', async ([, coverage]) => {
  const { authority, clock, asked, heartbeat, deliver, state } = await setUp();
  expect(await state()).toBe('active');
  authority.missions.set('m1', { state: 'revoked', version: 2 });
  clock.advance(BOUND);
  await deliver(heartbeat(coverage));
  expect([await asked.isCurrent(authority.origin), await state()]).toEqual([true, 'revoked']);
});

test('an event about an origin that is not configured leaves no gap', async () => {
  const { authority, asked, move, deliver } = await setUp();
  const mission = { id: 'm2', origin: 'https://other.example.com' };
  await deliver(move('m2', 'active', { mission }));
  await deliver(move('m3', 'active'));
  expect(await asked.isCurrent(authority.origin)).toBe(true);
  expect(await asked.stateOf({ ...authority.query(), mission })).toEqual({
    state: 'mission_not_found',
  });
});

test.for([
  ['a heartbeat that skips', async () => {}],
  ['an event that skips', ({ move, deliver }) => deliver(move('m3', 'active'))],
  ['a new stream', ({ place }) => Object.assign(place, { stream_id: 's2', sequence: 1 })],
  ['a stream that counts again', ({ place }) => Object.assign(place, { sequence: 0 })],
  ['a wiped cache', ({ cache }) => cache.wipe()],
])('after %s, nothing learnt earlier vouches for active', async ([, upset]) => {
  const world = await setUp();
  const { clock, heartbeat, move, deliver, state } = world;
  await deliver(move('m2', 'active'));
  clock.advance(1);
  await deliver(heartbeat());
  expect([await state('m1'), await state('m2')]).toEqual(['active', 'active']);

  await Promise.all([move('m1', 'revoked'), move('m2', 'revoked')]);
  await upset(world);
  clock.advance(1);
  await deliver(heartbeat());
  expect(await state('m1')).toBe('revoked');
  expect(await state('m2')).toBe('revoked');
});

test('an activation that comes again after a gap does not vouch', async () => {
  const { heartbeat, move, deliver, state } = await setUp();
  const activated = await move('m2', 'active');
  await move('m2', 'revoked');
  await deliver(heartbeat());
  await deliver(activated);
  expect(await state('m2')).toBe('revoked');
});

test('a Status answer that was in flight across an event does not undo it', async () => {
  const { authority, move, deliver, state } = await setUp();
  const held = holdStatus(authority);
  const early = state();
  await held.reached;
  await deliver(move('m1', 'suspended'));
  held.release();
  expect([await early, await state(), authority.calls()]).toEqual(['suspended', 'suspended', 1]);
});

test('a Status answer that was in flight across a gap does not vouch afterwards', async () => {
  const { authority, heartbeat, move, deliver, state } = await setUp();
  const held = holdStatus(authority);
  const early = state();
  await held.reached;
  await move('m1', 'revoked');
  await deliver(heartbeat());
  held.release();
  await early;
  expect(await state()).toBe('revoked');
});

test('replicas that take the same SETs at once, in opposite orders, agree through Redis', async () => {
  const redis = new Redis(process.env.REDIS_URL);
  onTestFinished(() => redis.disconnect());
  const cache = new RedisCache(redis, `${randomUUID()}:`);
  const { authority, pushed, asked, heartbeat, move, deliver, state } = await setUp({ cache });
  const states = Array.from({ length: 20 }, (_, i) => (i % 2 ? 'suspended' : 'active'));
  const sets = await Promise.all([...states, 'revoked'].map((next) => move('m2', next)));

  const answers = await Promise.all([
    ...sets.map((set) => push(pushed, set)),
    ...sets.toReversed().map((set) => push(asked, set)),
  ]);
  expect(new Set(answers.map(({ status }) => status))).toEqual(new Set([202]));
  await deliver(heartbeat());
  expect([await state('m2'), authority.calls()]).toEqual(['revoked', 0]);
  expect(await asked.isCurrent(authority.origin)).toBe(true);
});

test('each pairwise id of one Mission is looked up once, and stopped by its own event', async () => {
  const { authority, move, deliver, state } = await setUp();
  const ids = ['first', 'second', 'third'];
  const states = () => Promise.all(ids.map((id) => state(id)));
  for (const id of ids) authority.missions.set(id, { state: 'active', version: 1 });
  expect(await states()).toEqual(['active', 'active', 'active']);
  for (const id of ids) await deliver(move(id, 'revoked'));
  expect([await states(), authority.calls()]).toEqual([['revoked', 'revoked', 'revoked'], 3]);
});

test('a Mission is found only for the user whom an event or Status has named', async () => {
  const { authority, asked, move, deliver } = await setUp();
  authority.missions.set('m2', { state: 'pending_approval', version: 0, subject: 'demo-user' });
  authority.missions.get('m1').subject = 'demo-user';
  await deliver(move('m2', 'active'));
  const state = async (id, subject) =>
    (await asked.stateOf({ ...authority.query(id), subject })).state;
  expect([await state('m2', 'demo-user'), authority.calls()]).toEqual(['active', 0]);
  expect([await state('m1', 'demo-user'), authority.calls()]).toEqual(['active', 1]);
  for (const id of ['m1', 'm2']) {
    expect(await state(id, 'someone-else')).toBe('mission_not_found');
    expect(await state(id, 'demo-user')).toBe('active');
  }
  expect(authority.calls()).toBe(3);
});

test('a name is not remembered from a Status that does not repeat it', async () => {
  const { authority, asked } = await setUp();
  const state = async () =>
    (await asked.stateOf({ ...authority.query('m1'), subject: 'someone-else' })).state;
  authority.status = { subject: undefined, mission: { fresh_until: authority.clock.now() } };
  expect(await state()).toBe('active');

  authority.status = {};
  authority.missions.get('m1').subject = 'demo-user';
  expect(await state()).toBe('mission_not_found');
});
