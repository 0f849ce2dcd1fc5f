import { Database, migrate } from '@missionbound/platform';
import { TestDeployment } from '@missionbound/platform/testing';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { SCHEMA } from '../../../stores/schema.js';
import { FederatedUsers } from '../../../users/federated-users.js';
import { Directory } from './directory.js';

const deployment = new TestDeployment();
const database = new Database(deployment.settings.database_url, `${deployment.namespace}_as`);
const identity_providers = [{ tenant: 'acme' }, { tenant: 'other' }];
const federated = new FederatedUsers(database, { identity_providers });

const user = (sub, name, tenant = 'acme') => {
  return { sub, username: sub.split('|').at(-1), name, tenant, administrator: false };
};
const local = [user('boss', 'The Boss'), user('local', 'Namesake')];

beforeAll(async () => {
  await migrate(database, SCHEMA.migrations);
  await federated.remember(user('acme|doctor', 'ÄRZTIN (Nord)'));
  await federated.remember(user('acme|remote', 'Namesake'));
  await federated.remember(user('acme|pretender', 'boss'));
  await federated.remember(user('other|stranger', 'Stranger', 'other'));
});
afterAll(async () => {
  await database.close();
  await deployment.stop();
});

test.each([
  ["a provider's user by name, in any case", 'ärztin (nord)', ['acme|doctor']],
  ['nobody by a part of a name', 'ärztin', []],
  ['nobody by a pattern', '.*', []],
  ['everyone who has a name', 'namesake', ['local', 'acme|remote']],
  ['only the account whose username another has as a name', 'Boss', ['boss']],
  ['nobody of another tenant', 'Stranger', []],
])('finds %s', async (_, typed, subjects) => {
  const found = await new Directory(local[0], local, [], federated).search(typed);
  expect(found.map(({ sub }) => sub)).toEqual(subjects);
});
