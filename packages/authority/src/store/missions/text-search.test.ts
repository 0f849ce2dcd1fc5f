import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { startAuthority } from '../../authority.fixture.js';
import { TextSearch } from './text-search.js';

const ADMIN = { tenant: 'acme', subject: 'boss', administrator: true };

/** Each goal, oldest first, with texts that are in it and in no other. */
const GOALS = {
  'Brief die A\u0308rzte': ['ärzte', 'ä', 'e Ä'],
  'Die Straße': ['STRASSE', 'aß', 'asse'],
  'ο δρόμος': ['ΔΡΌΜΟΣ', 'Σ'],
  ОТЧЁТ: ['отчёт', 'ёт', 'ч'],
  'I\u0307STANBUL': ['istanbul', 'is'],
  '\u212Aırk Wa\u017Fter': ['kirk waster', 'k'],
  'Pay\u0001the\nbills': ['y\u0001t', 'the\nb', 'ls'],
  第三季度报告: ['季度报', '报告', '告'],
  '보고서 🎉': ['고서', '🎉'],
  "It's a\\b & !c | (d):*": ["t's", '\\', "'", 'a\\b & !c | (d):*'],
  'Plan 1': [],
  'Plan 2': [],
  'Plan 3': [],
  'Sort the mail': ['t the ma'],
  // This has the trigrams by which that text is looked up, and is newer.
  'Wait to see the map, he said': [],
  'Feed the cat': [],
};

let world;
const ids = {};
beforeAll(async () => {
  world = await startAuthority('mas');
  for (const goal of Object.keys(GOALS)) {
    const intent = JSON.stringify({ ...JSON.parse(world.proposal().intent), goal });
    ids[goal] = (await world.propose(undefined, { intent })).id;
  }
});
afterAll(() => world.stop());

describe.each([
  ['the newest Missions', { newest: 100, goals: 1, filtered: 1 }],
  ['a few goals', { newest: 1, goals: 100, filtered: 1 }],
  ['all that pass the filter', { newest: 1, goals: 1, filtered: 100 }],
  ['all goals', { newest: 1, goals: 1, filtered: 1 }],
])('a search among %s', (_way, lookups) => {
  const find = (method, text, limit, filter = {}) =>
    world.database.transaction(async (transaction) => {
      const all = { tenant: 'acme', ...filter };
      return (await TextSearch.begin(transaction, text, all, new Date(), lookups))[method](limit);
    });

  test('finds any part of a goal, however it is spelled', async () => {
    for (const [goal, texts] of Object.entries(GOALS)) {
      for (const text of texts) expect(await find('newest', text, 5), text).toEqual([ids[goal]]);
    }
  });

  test('gives the newest matches first, and no more than were asked for', async () => {
    expect(await find('newest', 'plan', 2)).toEqual([ids['Plan 3'], ids['Plan 2']]);
    expect(await find('any', 'plan', 2)).toHaveLength(2);
    expect(await find('any', 'plan', 5)).toHaveLength(3);
  });

  test('finds nothing of another tenant, or by a text that no goal has', async () => {
    expect(await find('newest', 'plan', 5, { tenant: 'other' })).toEqual([]);
    expect(await find('any', 'lan pla', 5)).toEqual([]);
    expect(await find('any', 'ß'.repeat(1250), 5)).toEqual([]);
  });
});

test('a count stops only where its caller says', async () => {
  const count = (search) => world.authority.count({ ...ADMIN, ...search });
  expect(await count({})).toBe(Object.keys(GOALS).length);
  expect(await count({ at_most: 2 })).toBe(2);
  expect(await count({ text: 'plan' })).toBe(3);
  expect(await count({ text: 'plan', at_most: 2 })).toBe(2);
  expect(await count({ text: 'plan', at_most: 4 })).toBe(3);
  expect(await count({ text: ids['Plan 1'], at_most: 4 })).toBe(1);
});
