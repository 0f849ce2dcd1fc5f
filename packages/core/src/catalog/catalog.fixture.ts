import { parseRequestedDetails } from '../authority/requested-detail.js';
import { deriveMission } from '../derivation/derive-mission.js';
import { Catalog } from './catalog.js';
import { catalogSchema } from './check-catalog.js';
import { registrationSchema } from './registration.js';

export const NOW = new Date('2030-01-01T00:00:00.500Z');
export const [AS, BANK_AS] = ['https://as.example', 'https://as.bank.example'];
export const DOCS = 'https://api.example/docs';
export const CALENDAR = 'https://calendar.example';
export const BANK = 'https://bank.example';
export const PURPOSE = 'urn:example:board-packet';

export const config = () => ({
  version: 'v1',
  constraints: {
    folder: { narrowing: 'exact', wording: 'only the folder {value}' },
    window: { narrowing: 'duration', wording: 'at most {value} ahead' },
    rows: { narrowing: 'number' },
    regions: { narrowing: 'set' },
  },
  types: {
    payment: {
      description: 'Payments to named payees.',
      members: { amount: { narrowing: 'number' }, payees: { narrowing: 'set' } },
    },
  },
  resources: [
    {
      resource: DOCS,
      name: 'Documents',
      authorization_servers: [AS],
      actions: { read: 'Read', write: 'Write' },
      enforces: ['folder', 'label', 'rows', 'regions'],
    },
    {
      resource: CALENDAR,
      name: 'Calendar',
      authorization_servers: [AS],
      actions: { read: 'See events' },
      enforces: ['window', 'rows', 'regions'],
    },
    {
      resource: BANK,
      name: 'Bank',
      authorization_servers: [BANK_AS],
      actions: { pay: 'Pay', refund: 'Refund' },
      enforces: ['rows', 'regions'],
    },
  ],
  objects: [
    {
      names: ['board materials', 'résumé', 'Straße'],
      grants: [{ resource: DOCS, actions: ['write', 'read'], constraints: { folder: 'board' } }],
    },
    {
      names: ['archive'],
      grants: [{ resource: DOCS, actions: ['read'], constraints: { folder: 'old', rows: 50 } }],
    },
    {
      names: ['calendar'],
      grants: [{ resource: CALENDAR, actions: ['read'], constraints: { window: 'P14D' } }],
    },
    {
      names: ['agenda'],
      grants: [
        { resource: DOCS, actions: ['read'], constraints: { folder: 'agenda' } },
        { resource: CALENDAR, actions: ['read'], constraints: { window: 'P14D' } },
      ],
    },
    {
      names: ['invoices'],
      grants: [
        {
          type: 'payment',
          resource: BANK,
          actions: ['pay', 'refund'],
          constraints: { regions: ['eu', 'us'] },
          members: { amount: 100, payees: ['a', 'b'] },
        },
      ],
    },
  ],
  phrases: [
    { text: 'confidential', resource: DOCS, constraints: { label: 'confidential' } },
    { text: 'next 30 days', resource: CALENDAR, constraints: { window: 'P30D' } },
    { text: 'next week', resource: CALENDAR, constraints: { window: 'P7D' } },
  ],
  purposes: [{ purpose: PURPOSE, name: 'Board packet', objects: ['résumé'], max_lifetime: 'P7D' }],
});

export const catalog = new Catalog(catalogSchema.parse(config()));

export const entry = (resource, actions, constraints = {}, rest = {}) => ({
  type: 'resource_access',
  resource,
  actions,
  constraints,
  ...rest,
});

/** Entries as they are after arriving in the `authorization_details` parameter. */
export const asked = (...entries) =>
  parseRequestedDetails(
    JSON.stringify(entries.map((fields) => ({ type: 'resource_access', ...fields }))),
  );

export const intentWith = (fields = {}) => ({
  goal: 'Prepare the board packet',
  objects: ['board materials'],
  constraints: [],
  success_criteria: ['packet drafted'],
  mission_expiry: '2030-01-05T00:00:00Z',
  ...fields,
});

export function derive(intent, { policy = {}, from = catalog, now = NOW, ...rest } = {}) {
  const client = { client_id: 'agent', client_name: 'Agent', tenant: 'corp', ...policy };
  const registration = registrationSchema.parse(client);
  return deriveMission({ intent: intentWith(intent), registration, ...rest }, from, now);
}
