import { afterAll, beforeAll, expect, test } from 'vitest';
import { startAuthority } from '../../authority.fixture.js';

const PERSON = { tenant: 'acme', subject: 'user' };
let world;
beforeAll(async () => {
  world = await startAuthority('as');
});
afterAll(() => world?.stop());

const timeline = (mission_id, cursor?) =>
  world.authority.timeline({ ...PERSON, mission_id, cursor });

test('gives each record of a lineage once, in the order of its chain, when clocks disagree', async () => {
  const first = await world.approved();
  for (let count = 0; count < 70; count++) {
    world.clock.advance(count % 3 === 2 ? -5 : 3);
    await first.derive();
  }
  world.clock.advance(10);
  const struck = [{ entry: 0, action: 'read' }];
  const { mission_id } = await world.authority.contract({
    ...PERSON,
    mission_id: first.id,
    struck,
  });

  const newest = await timeline(mission_id);
  const oldest = await timeline(first.id, newest.next_cursor);
  const records = [...newest.items, ...oldest.items].reverse();
  const own = records.filter(({ mission }) => mission.id === first.id);
  expect(oldest.next_cursor).toBeNull();
  expect(own).toEqual(await first.log());
  expect(records.at(-1)).toMatchObject({
    event_type: 'mission.activated',
    mission: { id: mission_id },
  });
});

test("takes a sequence alone as a cursor, and refuses another lineage's", async () => {
  const [mission, other] = [await world.approved(), await world.approved()];
  expect((await timeline(mission.id, '2')).items).toMatchObject([{ sequence: 1 }]);
  for (const cursor of [`${other.id}.2`, `${mission.id}.99`, 'last']) {
    await expect(timeline(mission.id, cursor)).rejects.toThrow(/not a next_cursor of this history/);
  }
});
