import { jsonDigest } from '@missionbound/core';
import { expect, test } from 'vitest';
import { object, resource, rule } from '../entries.fixture.js';
import { FileCatalog } from './file-catalog.js';
import { authoritySettingsSchema } from './settings.js';
import { Snapshot } from './snapshot.js';

const [DOCS, THEIR_AS] = ['https://docs.example', 'https://as.theirs.example'];
const shared = {
  version: '1',
  resources: [resource('docs').body],
  objects: [object('papers', DOCS).body],
};
const theirs = {
  ...resource('theirs', { authorization_servers: [THEIR_AS] }).body,
  tenant: 'other',
};

function snapshotOf(stored, settings = {}, tenant = 'acme') {
  const parsed = authoritySettingsSchema.parse({ catalog: shared, ...settings });
  const file = new FileCatalog(parsed, ['https://example.com/as']);
  return new Snapshot(
    file,
    tenant,
    stored.map((entry) => ({ ...entry, tenant })),
  );
}
const withTheirs = {
  catalog: {
    ...shared,
    resources: [...shared.resources, { ...theirs, enforces: ['label'] }],
    phrases: [{ text: 'secret', resource: theirs.resource, constraints: { label: 'secret' } }],
  },
};

test("a tenant with no resource or object of its own has the digest of the file's catalog", () => {
  const digest = jsonDigest(authoritySettingsSchema.parse({ catalog: shared }).catalog);
  expect(snapshotOf([rule('review')]).catalog.digest).toBe(digest);
  expect(snapshotOf([], withTheirs).catalog.digest).toBe(digest);
  expect(snapshotOf([], withTheirs, 'other').catalog.phrases('secret')).toHaveLength(1);
});

test('the order in which entries were stored does not change the digest', () => {
  const stored = [object('a', DOCS), object('B', DOCS), resource('crm'), resource('hr')];
  expect(snapshotOf(stored.toReversed()).catalog.digest).toBe(snapshotOf(stored).catalog.digest);
});

test("the file's rules come first, and then the tenant's by id", () => {
  const approvals = { rules: [{ tenant: 'other' }, { client_id: 'file' }] };
  const stored = ['b', 'a', 'B'].map((id) => rule(id, { client_id: id }));
  const { rules } = snapshotOf(stored, { approvals });
  expect(rules.map(({ client_id }) => client_id)).toEqual(['file', 'B', 'a', 'b']);
});

test('a rule that conflicts with the file still holds back, and allows nothing that the file refuses', () => {
  const lax = rule('lax', { purpose: 'urn:gone', administrator: true, agent_completion: 'accept' });
  const { rules, faults } = snapshotOf([lax], { agent_completion: 'refuse' });
  expect(rules).toMatchObject([{ administrator: true, agent_completion: undefined }]);
  expect(faults.of(lax).map(({ message }) => message)).toEqual([
    "purpose: is not among the catalog's purposes",
    expect.stringContaining('agent_completion: accept is only for the settings file'),
  ]);
});

test("a stored rule cannot accept an agent's completion, even where the file does", () => {
  const [idle, strict] = ['accept', 'refuse'].map((id) => rule(id, { agent_completion: id }));
  const { faults } = snapshotOf([idle, strict], { agent_completion: 'accept' });
  expect(faults.of(idle)).toEqual([
    { clash: false, message: expect.stringContaining('accept is only for the settings file') },
  ]);
  expect(faults.of(strict)).toEqual([]);
});

test('a rule that cannot be read makes every Mission need an administrator', () => {
  expect(snapshotOf([rule('later', { quorum: 3 })]).rules).toMatchObject([{ administrator: true }]);
});

test.each([
  ['https://example.com/as', true],
  ['https://EXAMPLE.com:443/x/../%61s/admin', true],
  ['https://example.com/as?admin', true],
  ['https://example.com/assets', false],
  ['https://user@docs.example/#top', true],
  ['https://docs.example/v2', false],
  ['urn:example:local', false],
])('a resource at %s is left out: %s', (url, leftOut) => {
  expect(!snapshotOf([resource('a', { resource: url })]).catalog.resource(url)).toBe(leftOut);
});

test("a Resource AS that the file keeps for one tenant is not for another's resources", () => {
  const behind = resource('a', { authorization_servers: [THEIR_AS] });
  expect(snapshotOf([behind], withTheirs, 'other').faults.of(behind)).toEqual([]);
  expect(snapshotOf([behind], withTheirs).faults.of(behind)).toEqual([
    { clash: true, message: 'authorization_servers[0]: is in use outside this tenant' },
  ]);
});
