import { changeBetween, deriveMission } from '@missionbound/core';
import { describe, expect, test } from 'vitest';
import { after, calendar, catalog, docs, missionWith, NOW, PURPOSE } from '../../rules.fixture.js';
import { demandsAsMuch, isTwin } from './twins.js';

const { disclosure, inputs } = deriveMission(
  {
    registration: { tenant: 'acme', client_id: 'agent', client_name: 'Agent', purposes: [] },
    intent: {
      goal: 'Prepare the packet',
      objects: ['papers', 'calendar'],
      constraints: [],
      success_criteria: ['drafted'],
      mission_expiry: after(3600).toISOString(),
    },
  },
  catalog,
  NOW,
);
const ADDS_PAPERS = changeBetween([calendar()], [calendar(), docs()]);
const pending = missionWith({
  state: 'pending_approval',
  disclosure,
  derivation: { ...inputs, change: ADDS_PAPERS },
});

/** Whether the pending proposal is the twin of a copy of itself with these differences. */
function isTwinWith({ change = ADDS_PAPERS, intent, ...rest }) {
  const proposed = { ...disclosure, intent: { ...disclosure.intent, ...intent }, ...rest };
  return isTwin(pending, structuredClone(change), structuredClone(proposed));
}
const expiring = (seconds) => ({ intent: { mission_expiry: after(3600 + seconds).toISOString() } });

describe('a pending proposal', () => {
  test.each([
    ['no difference', {}],
    ['other names for the same authority', { intent: { objects: ['calendar', 'documents'] } }],
    ['an empty context for none', { intent: { context: {} } }],
    ['another note', { agent_note: 'Asking again' }],
    [
      'its expiry in another time zone',
      { intent: { mission_expiry: '2030-01-01T03:00:00+02:00' } },
    ],
    ['an expiry just under a minute later', expiring(59.999)],
    ['an expiry just under a minute earlier', expiring(-59.999)],
  ])('is the twin of one with %s', (_difference, proposal) => {
    expect(isTwinWith(proposal)).toBe(true);
  });

  test.each([
    ['an expiry a minute later', expiring(60)],
    ['an expiry a minute earlier', expiring(-60)],
    ['fewer actions', { change: { ...ADDS_PAPERS, added: [docs(['read'])] } }],
    ['other bounds', { change: { ...ADDS_PAPERS, added: [docs(undefined, { folder: 'hr' })] } }],
    ['something given up', { change: { ...ADDS_PAPERS, removed: [calendar()] } }],
    ['another goal', { intent: { goal: 'Send the packet' } }],
    ['another condition', { intent: { constraints: ['drafts only'] } }],
    ['other success criteria', { intent: { success_criteria: ['sent'] } }],
    ['a purpose', { intent: { purpose: PURPOSE } }],
    ['a bound', { intent: { context: { max_duration: 'PT1H' } } }],
    ['an extension member', { intent: { ticket: 7 } }],
    ['a client context', { client_context: { kind: PURPOSE } }],
    ['another migration stage', { stage: 2 }],
  ])('is no twin of one with %s', (_difference, proposal) => {
    expect(isTwinWith(proposal)).toBe(false);
  });

  test('is no twin of any if it has no change on record', () => {
    expect(isTwin({ ...pending, derivation: inputs }, ADDS_PAPERS, disclosure)).toBe(false);
  });
});

const MFA = { acr_values: ['mfa'] };

test.each([
  [undefined, undefined, true],
  [MFA, undefined, true],
  [MFA, { acr_values: ['mfa'] }, true],
  [undefined, MFA, false],
  [MFA, { ...MFA, max_age: 60 }, false],
])('an approval that demands %j serves a client that demands %j: %s', (own, asked, serves) => {
  expect(demandsAsMuch({ ...pending, approval: { asked: own } }, asked)).toBe(serves);
});
