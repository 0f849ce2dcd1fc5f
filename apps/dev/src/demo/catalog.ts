import type { Layout } from '../deployment/layout.js';
import type { CatalogSettings, PolicySettings } from '../deployment/plan.js';

export const BOARD_PACKET_PURPOSE = 'urn:example:mission:board-packet';
const PAYMENT_RUN_PURPOSE = 'urn:example:mission:payment-run';
const MEETING_PREP_PURPOSE = 'urn:example:mission:meeting-prep';
const RECORDS_REVIEW_PURPOSE = 'urn:example:mission:records-review';

export const STEP_UP = [
  { purpose: RECORDS_REVIEW_PURPOSE, acr_values: ['urn:missionbound:acr:mfa'] },
];

export const PURPOSES = [
  {
    purpose: BOARD_PACKET_PURPOSE,
    name: 'Board packet',
    kind: { objects: ['board materials', 'signing workflow'] },
  },
  { purpose: PAYMENT_RUN_PURPOSE, name: 'Payment run' },
  { purpose: RECORDS_REVIEW_PURPOSE, name: 'Records review', kind: { objects: ['Q2 financials'] } },
  { purpose: MEETING_PREP_PURPOSE, name: 'Meeting preparation' },
];

const CONSTRAINTS = {
  folder: { narrowing: 'exact', wording: 'only the folder {value}' },
  classification: { narrowing: 'exact', wording: 'only documents classified {value}' },
  time_window: { narrowing: 'duration', wording: 'at most {value} of events' },
  period: { narrowing: 'exact', wording: 'only the period {value}' },
} satisfies CatalogSettings['constraints'];

/** A side effect that the agent has by itself, with no API and no token. */
export const OUTBOX = 'urn:example:local:outbox';

/** What the decision point enforces for any resource that asks it. */
const DECIDED = ['max_budget', 'max_calls', 'geo_bounds', 'data_classification'];

const PASSWORD = 'urn:missionbound:acr:password';
const MFA = 'urn:missionbound:acr:mfa';

export function catalogOf({ resources, issuer, resourceAs }: Layout) {
  const { docs, calendar, finance, signing } = resources;
  const folder = { folder: 'board-materials' };
  const object = (names: string[], resource: string, actions: string[], constraints = {}) => ({
    names,
    grants: [{ resource, actions, constraints }],
  });

  const apis: (CatalogSettings['resources'][number] & { enforces: string[] })[] = [
    {
      resource: docs,
      name: 'Documents',
      authorization_servers: [issuer],
      actions: { 'documents.read': 'Read documents', 'documents.write': 'Write documents' },
      enforces: ['folder', 'classification'],
    },
    {
      resource: calendar,
      name: 'Calendar',
      authorization_servers: [issuer],
      actions: { 'calendar.events.read': 'Read calendar events' },
      enforces: ['time_window'],
    },
    {
      resource: finance,
      name: 'Finance',
      authorization_servers: [resourceAs],
      actions: { query_financials: 'Read financial reports', 'payments.create': 'Make payments' },
      enforces: ['period', ...DECIDED],
      spending: ['payments.create'],
      regions: ['US'],
    },
    {
      resource: signing,
      name: 'Signing',
      authorization_servers: [resourceAs],
      actions: { 'signatures.request': 'Request signatures' },
      enforces: [],
    },
    {
      resource: OUTBOX,
      name: "The agent's mailbox",
      authorization_servers: [],
      actions: { 'mail.send': 'Send mail' },
      enforces: DECIDED,
    },
  ];

  const phrases: CatalogSettings['phrases'] = [
    {
      text: 'confidential classification',
      resource: docs,
      constraints: { classification: 'confidential' },
    },
    { text: 'board-materials folder only', resource: docs, constraints: folder },
    {
      text: 'calendar window of 30 days',
      resource: calendar,
      constraints: { time_window: 'P30D' },
    },
  ];

  return {
    version: 'demo-1',
    max_lifetime: 'P30D',
    constraints: CONSTRAINTS,
    resources: apis,
    objects: [
      object(
        ['board materials', 'board presentation'],
        docs,
        ['documents.read', 'documents.write'],
        folder,
      ),
      object(['calendar context'], calendar, ['calendar.events.read'], { time_window: 'P14D' }),
      object(['Q2 financials'], finance, ['query_financials'], { period: 'Q2 2026' }),
      object(['vendor payments'], finance, ['payments.create']),
      object(['signing workflow'], signing, ['signatures.request']),
      object(['outgoing mail'], OUTBOX, ['mail.send']),
    ],
    phrases,
    purposes: PURPOSES,
    assurance_levels: {
      nist_aal1: { name: 'a password', acr_values: [PASSWORD, MFA] },
      nist_aal2: { name: 'a password and a one-time code', acr_values: [MFA] },
    },
    risk_tiers: {
      low: { name: 'low risk' },
      medium: { name: 'medium risk, with tokens of five minutes', max_token_seconds: 300 },
      high: {
        name: 'high risk, with tokens of one minute and no payments',
        max_token_seconds: 60,
        denied_actions: ['payments.create'],
      },
    },
  } satisfies CatalogSettings;
}

/** A payment run also needs an administrator, and meeting preparation may read the calendar unasked. */
export function approvalsOf({ resources }: Layout): PolicySettings['approvals'] {
  const calendar = {
    resource: resources.calendar,
    actions: ['calendar.events.read'],
    constraints: { time_window: 'P14D' },
  };
  return {
    rules: [
      { purpose: PAYMENT_RUN_PURPOSE, administrator: true, agent_completion: 'refuse' },
      { purpose: MEETING_PREP_PURPOSE, automatic: [calendar] },
    ],
    max_live_missions: 10_000,
    max_pending: 10_000,
  };
}
