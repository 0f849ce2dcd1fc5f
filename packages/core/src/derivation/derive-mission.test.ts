import { describe, expect, it } from 'vitest';
import {
  asked,
  CALENDAR,
  config,
  DOCS,
  derive,
  entry,
  intentWith,
  PURPOSE,
} from '../catalog/catalog.fixture.js';
import { Catalog } from '../catalog/catalog.js';
import { catalogSchema } from '../catalog/check-catalog.js';
import { refusalOf } from '../input/refusal.fixture.js';
import { consentRenderingHash } from '../integrity/hashes.js';

const board = entry(DOCS, ['read', 'write'], { folder: 'board' });
const notice = (code, about, reason) => ({ code, about, message: expect.stringContaining(reason) });

describe('objects', () => {
  it('become authority, in plain words too', () => {
    expect(derive({ extension: 1 }).disclosure).toEqual({
      template_version: 'consent-2',
      locale: 'en',
      tenant: 'corp',
      client: { client_id: 'agent', client_name: 'Agent' },
      intent: intentWith({ extension: 1 }),
      purpose_name: null,
      authorization_details: [board],
      permissions: [
        {
          resource: DOCS,
          name: 'Documents',
          actions: ['Read', 'Write'],
          limits: ['only the folder board'],
        },
      ],
      constraints: [],
      notices: [],
    });
  });

  it('match in any case, spacing or normal form, are kept as sent, and merge', () => {
    const objects = [' Board MATERIALS\n', 'RE\u0301SUME\u0301', 'STRASSE', 'STRAẞE', 'STRASSE'];
    const { intent, authorization_details } = derive({ objects }).disclosure;
    expect([intent.objects, authorization_details]).toEqual([objects, [board]]);
  });

  it.each([
    ['payroll', 'matches nothing', {}, {}],
    ['__proto__', 'matches nothing', {}, {}],
    ['calendar', 'not registered for it', {}, { resources: [DOCS] }],
    ['invoices', 'not registered for it', {}, { actions: ['read', 'write'] }],
    [
      'archive',
      'outside the purpose "Board packet"',
      { purpose: PURPOSE },
      { purposes: [PURPOSE] },
    ],
  ])('lose %s, with the notice "%s"', (object, reason, fields, policy) => {
    expect(derive({ ...fields, objects: [object, 'résumé'] }, { policy }).disclosure).toMatchObject(
      {
        intent: { objects: ['résumé'] },
        authorization_details: [board],
        notices: [notice('object_removed', object, reason)],
      },
    );
  });

  it.each([
    ['résumé', { actions: ['read'] }, 'board', 'Write (Documents)'],
    ['agenda', { resources: [DOCS] }, 'agenda', 'See events (Calendar)'],
  ])('lose the part of %s that is outside %j', (object, policy, folder, withheld) => {
    expect(derive({ objects: [object] }, { policy }).disclosure).toMatchObject({
      authorization_details: [entry(DOCS, ['read'], { folder })],
      notices: [notice('actions_removed', object, withheld)],
    });
  });
});

describe('a proposal', () => {
  it.each([
    [{ objects: ['payroll'] }, {}, /^invalid_authorization_details: No authority .*'payroll'/],
    [{ purpose: PURPOSE }, {}, /^invalid_request: .*purpose .* is not registered/],
    [
      { purpose: 'urn:x' },
      { policy: { purposes: ['urn:x'] } },
      /^invalid_request: .* not registered/,
    ],
    [{}, { policy: { purpose_required: true } }, /^invalid_request: .*purpose is required/],
    [{ context: { tenant: 'other' } }, {}, /^invalid_request: .* is not this client's tenant/],
    [{}, { resources: [DOCS, CALENDAR] }, /^invalid_target: .*'https:\/\/calendar.example'/],
  ])('of %j with %j is refused', (fields, options, refusal) => {
    expect(refusalOf(() => derive(fields, options))).toMatch(refusal);
  });
});

describe('the expiry', () => {
  const mission_expiry = '9999-12-31T23:59:60Z';

  it.each([
    ['catalog', {}, {}, '2030-01-31T00:00:00Z', '30 days'],
    ['registration', {}, { max_lifetime: 'PT8H' }, '2030-01-01T08:00:00Z', '8 hours'],
    [
      'purpose',
      { purpose: PURPOSE },
      { purposes: [PURPOSE], max_lifetime: 'P1Y' },
      '2030-01-08T00:00:00Z',
      '7 days',
    ],
  ])(
    "is cut to the %s's lifetime when that is the shortest",
    (_name, fields, policy, end, words) => {
      const { intent, notices } = derive({ ...fields, mission_expiry }, { policy }).disclosure;
      expect(intent.mission_expiry).toBe(end);
      expect(notices).toEqual([notice('expiry_narrowed', mission_expiry, words)]);
    },
  );

  it('keeps its spelling up to the very limit', () => {
    const fields = { mission_expiry: '2030-01-31t01:00:00.5+01:00' };
    expect(derive(fields).disclosure).toMatchObject({ intent: fields, notices: [] });
  });
});

describe('reproducing a derivation', () => {
  const fields = {
    objects: ['payroll', 'calendar', 'résumé'],
    constraints: ['next 30 days'],
    context: { rows: 5, regions: ['eu'] },
    mission_expiry: '2031-01-01T00:00:00Z',
  };
  const hints = asked({ resource: DOCS, actions: ['read'] }, { resource: CALENDAR });
  const { disclosure, inputs } = derive(fields, { hints });
  const catalogWith = (changes) => new Catalog(catalogSchema.parse({ ...config(), ...changes }));

  it('gives the same disclosure for the same inputs, in any member order', () => {
    const context = { regions: ['eu'], rows: 5 };
    const again = derive({ ...fields, context }, { hints, from: catalogWith({}) });
    expect(consentRenderingHash(again.disclosure)).toBe(consentRenderingHash(disclosure));
    expect(again.inputs).toEqual(inputs);
  });

  it('needs only the approved intent and the inputs on the record, at any later time', () => {
    const later = { hints: JSON.parse(JSON.stringify(inputs.hints)), now: new Date('2040-01-01') };
    const { intent, authorization_details } = derive(disclosure.intent, later).disclosure;
    expect(intent).toEqual(disclosure.intent);
    expect(authorization_details).toEqual(disclosure.authorization_details);
  });

  it('shows a changed catalog or registration, even under the same version label', () => {
    const changes = { from: catalogWith({ max_lifetime: 'P29D' }), policy: { actions: ['read'] } };
    const changed = derive(fields, changes).inputs;
    expect(changed.catalog_version).toBe('v1');
    expect(changed.catalog_digest).not.toBe(inputs.catalog_digest);
    expect(changed.registration_digest).not.toBe(inputs.registration_digest);
  });
});

it('refuses authority that would not fit in a token', () => {
  const regions = (length) => ({ context: { regions: ['x'.repeat(length)] } });
  expect(derive(regions(5000)).disclosure.authorization_details).toHaveLength(1);
  expect(() => derive(regions(7000))).toThrow('exceeds the limit of 6 KiB');
});
