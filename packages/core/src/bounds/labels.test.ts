import { describe, expect, test } from 'vitest';
import { grantSubset } from '../authority/subset.js';
import { Catalog } from '../catalog/catalog.js';
import { catalogSchema } from '../catalog/check-catalog.js';
import { deriveMission } from '../derivation/derive-mission.js';
import { unlessRefused } from '../input/refusal.js';
import { findAddition } from '../succession/addition.js';
import { contract, succeed } from '../succession/successor.js';
import { applyValidations } from '../validation/apply-validation.js';
import { labelNarrowingOf } from './labels.js';

const [BANK, VAULT] = ['https://bank.example', 'https://vault.example'];
const NOW = new Date('2026-06-01T00:00:00Z');

/** The bank says where it acts and what it holds, and the vault does not. */
function catalogOf({ bank = {}, granted = {}, phrased = { geo_bounds: { deny: ['KP'] } } } = {}) {
  const api = (resource, name) => ({
    resource,
    name,
    authorization_servers: ['https://as.example'],
    actions: { read: 'Read', write: 'Write' },
    enforces: ['geo_bounds', 'data_classification'],
  });
  const config = catalogSchema.parse({
    version: '1',
    resources: [
      { ...api(BANK, 'Bank'), regions: ['US'], classifications: ['Internal'], ...bank },
      api(VAULT, 'Vault'),
    ],
    objects: [
      { names: ['money'], grants: [{ resource: BANK, actions: ['read'] }] },
      {
        names: ['papers'],
        grants: [{ resource: VAULT, actions: ['read', 'write'], constraints: granted }],
      },
    ],
    phrases: [{ text: 'keep it close', resource: VAULT, constraints: phrased }],
  });
  return new Catalog(config);
}

function derive(changes, catalog = catalogOf(), hints?) {
  const intent = {
    goal: 'Close the books',
    objects: ['money', 'papers'],
    constraints: [],
    success_criteria: ['closed'],
    mission_expiry: '2026-06-02T00:00:00Z',
    ...changes,
  };
  const registration = { tenant: 'acme', client_id: 'agent', client_name: 'Agent', purposes: [] };
  return deriveMission({ intent, registration, hints }, catalog, NOW).disclosure;
}
const within = (context, catalog?) =>
  derive({ context }, catalog).authorization_details.map((one) => [one.resource, one.constraints]);
const denying = (...deny) => ({ geo_bounds: { deny } });
const atVault = (constraints) => ({
  type: 'resource_access',
  resource: VAULT,
  actions: ['read'],
  constraints,
});
const asked = (constraints) => ({ ...atVault(constraints), members: {} });

describe("an intent's labels", () => {
  test('bind in any case, and are carried as ISO 3166 or the catalog spells them', () => {
    expect(within(denying('us'))).toEqual([[VAULT, denying('US')]]);
    expect(within({ data_classification: { deny: ['INTERNAL'] } })).toEqual([
      [VAULT, { data_classification: { deny: ['Internal'] } }],
    ]);
    expect(within(denying('NORDICS'), catalogOf({ bank: { regions: ['Nordics'] } }))).toEqual([
      [VAULT, denying('Nordics')],
    ]);
    expect(within({ geo_bounds: { allow: ['us'] } })).toHaveLength(2);
  });

  test.each(['United States', 'EU', 'EUR', 'ZZ', 'SU', '150', 'constructor'])(
    'cannot have the region %s',
    (label) => {
      for (const list of ['allow', 'deny']) {
        expect(() => within({ geo_bounds: { [list]: ['DE', label] } })).toThrow(
          `geo_bounds names '${label}', which is not`,
        );
      }
    },
  );

  test('can have each of the 249 codes of ISO 3166-1 and UK, and no other pair of letters', () => {
    const letters = [...'ABCDEFGHIJKLMNOPQRSTUVWXYZ'];
    const { constraints } = catalogOf().vocabulary;
    const pairs = letters.flatMap((first) => letters.map((second) => first + second));
    const known = pairs.filter((pair) => unlessRefused(() => constraints.read(denying(pair))));
    expect(known).toHaveLength(250);
  });

  test.each([
    ['us', 'USA'],
    ['usa', 'US'],
    ['840', 'usa'],
    ['GB', 'UK'],
    ['uk', '826'],
    ['AUS', '036'],
  ])('take %s and %s for one country', (named, own) => {
    const catalog = catalogOf({ bank: { regions: [own] } });
    expect(within(denying(named), catalog)).toEqual([[VAULT, denying(own)]]);
    expect(within({ geo_bounds: { allow: [named] } }, catalog)).toHaveLength(2);
    const { admits } = labelNarrowingOf('geo_bounds');
    expect([admits(own, { deny: [named] }), admits(own, { allow: [named] })]).toEqual([
      false,
      true,
    ]);
  });

  test('can have any classification only where the catalog lists none', () => {
    const context = { data_classification: { deny: ['secret'] } };
    expect(() => within(context)).toThrow("data_classification names 'secret', which is not");
    expect(within(context, catalogOf({ bank: { classifications: undefined } }))).toHaveLength(2);
  });

  test('cannot deny in one case all that they allow in another', () => {
    expect(() => within({ geo_bounds: { allow: ['DE'], deny: ['de'] } })).toThrow(
      'geo_bounds denies all that it allows',
    );
  });
});

describe('labels that come another way', () => {
  const catalog = catalogOf();
  const validated = (constraints) => {
    const answer = {
      resource: VAULT,
      candidate_authority: [atVault({})],
      validated_authority: [atVault(constraints)],
      refused: [],
    };
    return applyValidations([atVault({})], [answer], catalog).details;
  };
  const papers = { objects: ['papers'], constraints: [] };

  test.each(
    Object.entries({
      authorization_details: (bound) =>
        derive(papers, catalog, [asked(bound)]).authorization_details,
      'a token request': (bound) =>
        grantSubset(asked(bound), [atVault(denying('KP'))], catalog.vocabulary),
    }),
  )('are held to the same rule in %s', (_, entriesFor) => {
    expect(entriesFor(denying('kp', 'us'))).toMatchObject([{ constraints: denying('KP', 'US') }]);
    expect(() => entriesFor(denying('KP', 'EU'))).toThrow("geo_bounds names 'EU'");
  });

  test.each(
    Object.entries({
      'a validator': validated,
      "a catalog's grant": (granted) =>
        derive(papers, catalogOf({ granted })).authorization_details,
      "a catalog's phrase": (phrased) =>
        derive({ ...papers, constraints: ['keep it close'] }, catalogOf({ phrased }))
          .authorization_details,
    }),
  )("may be the operator's own names in %s", (_, entriesFor) => {
    for (const list of ['allow', 'deny']) {
      expect(entriesFor({ geo_bounds: { [list]: ['kp', 'EU'] } })).toMatchObject([
        { constraints: { geo_bounds: { [list]: ['KP', 'EU'] } } },
      ]);
    }
  });
});

describe("a catalog's own regions", () => {
  test.each(['us', 'United States', 'US-CA', 'us-east-1'])('put %s within a denied US', (own) => {
    const catalog = catalogOf({ bank: { regions: [own] } });
    expect(within(denying('US'), catalog).map(([resource]) => resource)).toEqual([VAULT]);
    expect(within(denying('DE'), catalog)).toHaveLength(2);
  });
});

describe('a bound that was stored as it was typed', () => {
  const catalog = catalogOf();
  const { admits, implies } = catalog.vocabulary.constraints.narrowing('geo_bounds');

  test('holds in any case', () => {
    expect(['US', 'us', 'DE'].map((fact) => admits(fact, { deny: ['us'] }))).toEqual([
      false,
      false,
      true,
    ]);
    expect(implies({ allow: ['US'] }, { deny: ['us'] })).toBe(false);
  });

  test.each([
    ['eu-west-1', { allow: ['eu-west-1'] }, true],
    ['DE', { allow: ['DE'], deny: ['America'] }, true],
    ['US', { allow: ['United States', 'DE'] }, false],
    ['DE', { deny: ['United States'] }, true],
    ['US-CA', { deny: ['DE'] }, true],
    ['us-east-1', { deny: ['eu-west-1'] }, true],
    ['eu-west-1', { deny: ['eu-west-1'] }, false],
    ['US', { deny: ['America'] }, false],
    ['eu-central-1', { deny: ['DE'] }, false],
  ])('stops only what it might cover: %s under %j', (fact, limit, admitted) => {
    expect(admits(fact, limit)).toBe(admitted);
  });

  test('denies a classification that the catalog does not list, and no other', () => {
    const { admits } = catalog.vocabulary.constraints.narrowing('data_classification');
    const facts = ['internal', 'PII'];
    expect(facts.map((fact) => admits(fact, { deny: ['pii'] }))).toEqual([true, false]);
  });

  test('binds what its Mission is offered', () => {
    const clear = derive({ objects: ['money'], context: { geo_bounds: { allow: ['US', 'SE'] } } });
    const stored = JSON.parse(JSON.stringify(clear).replaceAll('"SE"', '"EU"'));
    const audience = { server: 'https://as.example', resources: [VAULT] };
    const denied = { audience, request: { resources: [VAULT], actions: ['read'] } };
    expect(findAddition(stored, denied, { purposes: [] }, catalog).entries).toEqual([
      atVault({ geo_bounds: { allow: ['US', 'EU'] } }),
    ]);
  });

  test('lets its Mission be narrowed, and be replaced by one that is clear', () => {
    const clear = derive({ objects: ['papers'], context: denying('US') });
    const stored = JSON.parse(JSON.stringify(clear).replaceAll('"US"', '"EU"'));
    const prior = { id: 'msn_1', disclosure: stored };
    expect(contract(prior, [atVault(denying('EU'))], catalog).authorization_details).toEqual([
      { ...atVault(denying('EU')), actions: ['write'] },
    ]);
    expect(succeed(clear, prior, catalog).change.supersedes).toBe('msn_1');
  });
});
