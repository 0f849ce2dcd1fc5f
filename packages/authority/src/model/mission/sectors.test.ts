import { Catalog, catalogSchema } from '@missionbound/core';
import { expect, test } from 'vitest';
import { privacyRuleSchema, sectorsOf } from './sectors.js';

const [OWN, FIRST, SECOND, DOCS, ORDERS] = ['own', 'first', 'second', 'docs', 'orders'].map(
  (name) => `https://${name}.example`,
);
const resources = [
  { resource: DOCS, authorization_servers: [OWN] },
  { resource: ORDERS, authorization_servers: [FIRST, SECOND] },
].map((api) => ({ ...api, name: 'API', actions: { read: 'Read' } }));
const objects = [{ names: ['papers'], grants: [{ resource: DOCS, actions: ['read'] }] }];
const catalog = new Catalog(catalogSchema.parse({ version: 'v1', resources, objects }));

test.each([
  [OWN, DOCS],
  [FIRST, ORDERS],
  [SECOND, ORDERS],
])('a rule for the server %s covers %s', (audience, resource) => {
  const rules = [privacyRuleSchema.parse({ audience })];
  expect(sectorsOf([DOCS, ORDERS], rules, catalog, (server) => server === OWN)).toMatchObject([
    { resources: [resource] },
  ]);
});
