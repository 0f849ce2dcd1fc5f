import { describe, expect, test } from 'vitest';
import { asked, BANK, BANK_AS, config, derive, entry } from '../catalog/catalog.fixture.js';
import { Catalog } from '../catalog/catalog.js';
import { catalogSchema } from '../catalog/check-catalog.js';
import { registrationSchema } from '../catalog/registration.js';
import { findAddition } from './addition.js';

const paying = (name, actions, constraints?) => ({
  names: [name],
  grants: [{ resource: BANK, actions, constraints }],
});
const settings = config();
const catalog = new Catalog(
  catalogSchema.parse({
    ...settings,
    resources: settings.resources.map((one) => ({
      ...one,
      enforces: [...(one.enforces ?? []), 'max_calls'],
    })),
    objects: [
      settings.objects[0],
      paying('any payment', ['pay', 'refund']),
      paying('small payments', ['pay'], { rows: 50 }),
      paying('medium payments', ['pay'], { rows: 500 }),
      paying('one refund', ['refund'], { max_calls: { scope: 'refund', count: 1 } }),
    ],
  }),
);
const registration = registrationSchema.parse({ client_id: 'a', client_name: 'A', tenant: 'corp' });
const audience = { server: BANK_AS, resources: [BANK] };

function offerFor(request, { holding = 'board materials', ...ofCall } = {}) {
  const { disclosure } = derive({ objects: [holding] }, { from: catalog });
  return findAddition(disclosure, { audience, request, ...ofCall }, registration, catalog);
}
const pay = (constraints?) => entry(BANK, ['pay'], constraints);
const upTo = (rows) => ({ resource: BANK, actions: ['pay'], constraints: { rows } });

describe('a refused token request', () => {
  test('is offered the narrowest object that has the action', () => {
    expect(offerFor({ actions: ['pay'] })).toEqual({
      objects: ['small payments'],
      entries: [pay({ rows: 50 })],
    });
  });

  test('is offered the narrowest object for each action at a resource', () => {
    expect(offerFor({ resources: [BANK] }).entries).toEqual([
      pay({ rows: 50 }),
      entry(BANK, ['refund'], { max_calls: { scope: 'refund', count: 1 } }),
    ]);
  });

  test('is offered the narrowest object that has the bound that it names', () => {
    expect(offerFor({ details: asked(upTo(20)) }).objects).toEqual(['small payments']);
    expect(offerFor({ details: asked(upTo(200)) })).toEqual({
      objects: ['medium payments'],
      entries: [pay({ rows: 200 })],
    });
  });

  test('is offered enough for each of its entries', () => {
    expect(offerFor({ details: asked(upTo(20), upTo(200)) }).entries).toHaveLength(2);
    const both = { resource: BANK, actions: ['pay', 'refund'] };
    expect(
      offerFor({ details: asked(both, { ...both, actions: ['pay'] }) }).entries,
    ).toContainEqual(entry(BANK, ['pay', 'refund']));
  });
});

describe('a refused call', () => {
  const call = { resources: [BANK], actions: ['pay'] };
  const overCap = (rows, holding) =>
    offerFor({ ...call, details: asked(upTo(rows)) }, { holding, facts: { rows } });

  test.each([
    [50, 'small payments'],
    [51, 'medium payments'],
    [5000, 'any payment'],
  ])('for %i is offered only %s', (rows, object) => {
    expect(offerFor(call, { facts: { rows } }).objects).toEqual([object]);
  });

  test('over a cap is offered just enough, or no cap if no other object would do', () => {
    expect(overCap(200, 'small payments').entries).toEqual([pay({ rows: 200 })]);
    expect(overCap(5000, 'small payments').entries).toEqual([pay()]);
  });

  test('is offered a count only if it has room for the call', () => {
    const refund = (calls) =>
      offerFor({ ...call, actions: ['refund'] }, { facts: {}, usage: { calls } });
    expect([refund(1).objects, refund(2).objects]).toEqual([['one refund'], ['any payment']]);
  });

  test('is offered nothing that the Mission would already permit', () => {
    expect(overCap(200, 'medium payments')).toBeUndefined();
  });
});
