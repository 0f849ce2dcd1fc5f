import { expect, test } from 'vitest';
import { Demo, refused } from '../../resource-server.fixture.js';

const demo = new Demo();
const events = async (query, time_window = 'P14D') =>
  (await demo.client('calendar', [['calendar.events.read', { time_window }]])).get(
    `/events${query}`,
  );

test.each([
  ['', 1],
  ['?days=7', 2],
  ['?days=14', 3],
])('/events%s has the demo events of those days', async (query, count) => {
  const { body } = await events(query);
  expect(body.demo).toBe(true);
  expect(body.items).toHaveLength(count);
});

test.each([
  ['15', 'P14D'],
  ['15', 'P2W'],
  ['99999', 'P14D'],
  ['1', 'PT23H'],
])('%s days are outside a window of %s', async (days, window) => {
  expect(await events(`?days=${days}`, window)).toEqual(refused(403, 'time_window'));
});

test.each(['0', '-1', '1.5', '1e1', 'week', '100000', '1&days=30'])(
  'days=%s is a 400',
  async (days) => {
    expect(await events(`?days=${days}`)).toEqual(refused(400, 'days'));
  },
);
