import { expect, test } from 'vitest';
import { holdStatus } from '../authority.fixture.js';
import { push, startEvents } from './transmitter.fixture.js';

/** Two replicas with a current stream: one takes the pushes, and the other is asked. */
async function setUp() {
  const world = await startEvents();
  const [pushed, asked] = [world.replica(), world.replica()];
  const deliver = async (set) => expect((await push(pushed, await set)).status).toBe(202);
  const isOut = async (name, id = 'm1') => {
    const answer = await asked.stateOf({ ...world.authority.query(id), holder: ['other', name] });
    expect(answer.state).toBe('active');
    return answer.evicted ?? false;
  };
  await deliver(world.heartbeat());
  return { ...world, deliver, isOut };
}

test('an eviction reaches every replica without a call, and outlasts later changes of state', async () => {
  const { authority, move, evict, deliver, isOut } = await setUp();
  await deliver(move('m2', 'active'));
  expect(await isOut('key', 'm2')).toBe(false);
  for (const set of [evict('m2', 'key', ['chain']), move('m2', 'suspended'), move('m2', 'active')])
    await deliver(set);
  expect([
    await isOut('key', 'm2'),
    await isOut('chain', 'm2'),
    await isOut('sibling', 'm2'),
  ]).toEqual([true, true, false]);
  expect(authority.calls()).toBe(0);
});

test('evictions add up, whatever their order and version', async () => {
  const { authority, move, evict, heartbeat, deliver, isOut } = await setUp();
  const sets = [
    evict('m1', 'first'),
    move('m1', 'suspended'),
    move('m1', 'active'),
    evict('m1', 'second'),
  ];
  // Mission Status lists no eviction, so the source must have learnt of it from the events.
  authority.status = { mission: { revoked_actors: [] } };
  for (const set of [...sets.toReversed(), heartbeat()]) await deliver(set);
  expect([await isOut('first'), await isOut('second'), await isOut('third')]).toEqual([
    true,
    true,
    false,
  ]);
});

test('a Status answer that an eviction overtakes does not undo it', async () => {
  const { authority, evict, deliver, isOut } = await setUp();
  const held = holdStatus(authority);
  const asking = isOut('key');
  await held.reached;
  await deliver(evict('m1', 'key'));
  held.release();
  expect([await asking, await isOut('key'), authority.calls()]).toEqual([true, true, 1]);
});

test.for(['a gap', 'a wiped cache'])(
  'after %s, a later event does not vouch for earlier evictions',
  async (loss) => {
    const { authority, cache, move, evict, heartbeat, deliver, isOut } = await setUp();
    expect(await isOut('lost')).toBe(false);
    const lost = await evict('m1', 'lost');
    if (loss === 'a wiped cache') {
      await deliver(lost);
      await cache.wipe();
    }
    for (const set of [
      evict('m1', 'heard'),
      move('m1', 'suspended'),
      move('m1', 'active'),
      heartbeat(),
    ])
      await deliver(set);

    authority.statusUp = false;
    await expect(isOut('lost')).rejects.toMatchObject({ status: 503 });
    authority.statusUp = true;
    expect(await isOut('lost')).toBe(true);
    authority.statusUp = false;
    expect([await isOut('heard'), await isOut('sibling')]).toEqual([true, false]);
  },
);
