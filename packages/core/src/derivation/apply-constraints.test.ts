import { describe, expect, it } from 'vitest';
import { derive } from '../catalog/catalog.fixture.js';
import { refusalOf } from '../input/refusal.fixture.js';

const objects = ['board materials', 'calendar'];
const disclose = (fields) => derive({ objects, ...fields }).disclosure;
const boundsOf = ({ authorization_details }) => authorization_details.map((d) => d.constraints);

describe('plain-language constraints', () => {
  it('bind their own resource, and the tightest wins', () => {
    const disclosure = disclose({ constraints: [' Confidential', 'next week', 'next 30 days'] });
    expect(boundsOf(disclosure)).toEqual([
      { folder: 'board', label: 'confidential' },
      { window: 'P7D' },
    ]);
  });

  it('cannot loosen what the catalog allows, and a notice says so', () => {
    const disclosure = disclose({ constraints: ['next 30 days'] });
    expect(boundsOf(disclosure)).toEqual([{ folder: 'board' }, { window: 'P14D' }]);
    expect(disclosure.notices).toEqual([
      {
        code: 'constraint_narrowed',
        about: 'next 30 days',
        message: 'Narrowed to: at most 14 days ahead.',
      },
    ]);
  });

  it('are called enforced only when they bind an entry of this Mission', () => {
    const constraints = ['next week', 'confidential', 'be polite'];
    expect(disclose({ objects: ['calendar'], constraints }).constraints).toEqual([
      { text: 'next week', enforced: true },
      { text: 'confidential', enforced: false },
      { text: 'be polite', enforced: false },
    ]);
  });
});

describe('context keys', () => {
  it('bind every entry, apart from the tenant', () => {
    expect(boundsOf(disclose({ context: { rows: 5, tenant: 'corp' } }))).toEqual([
      { folder: 'board', rows: 5 },
      { window: 'P14D', rows: 5 },
    ]);
  });

  it('only tighten an existing bound', () => {
    const disclosure = disclose({ objects: ['invoices'], context: { regions: ['asia', 'eu'] } });
    expect(boundsOf(disclosure)).toEqual([{ regions: ['eu'] }]);
    expect(disclosure.notices).toMatchObject([{ code: 'constraint_narrowed', about: 'regions' }]);
  });

  it('with no registered semantics travel verbatim to a resource that must enforce them', () => {
    const context = { label: { any: ['shape', null] } };
    expect(boundsOf(disclose({ objects: ['résumé'], context }))).toEqual([
      { folder: 'board', ...context },
    ]);
  });

  it.each([
    [{ mood: 'calm' }, "Nothing at https://api.example/docs is registered to enforce 'mood'"],
    [{ label: 'x' }, "Nothing at https://calendar.example is registered to enforce 'label'"],
    [{ ['__proto__']: {} }, "is registered to enforce '__proto__'"],
    [{ constructor: null }, "is registered to enforce 'constructor'"],
    [{ rows: '5' }, "The constraint 'rows' must be a number"],
  ])('are refused rather than dropped: %j', (context, reason) => {
    expect(refusalOf(() => disclose({ context }))).toMatch(
      new RegExp(`^invalid_authorization_details: .*${reason}`),
    );
  });

  it('are refused when they contradict the catalog', () => {
    expect(refusalOf(() => derive({ context: { folder: 'hr' } }))).toBe(
      "invalid_authorization_details: The constraint 'folder' cannot be both 'board' and 'hr'",
    );
  });
});
