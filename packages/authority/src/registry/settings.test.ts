import { expect, test } from 'vitest';
import { authoritySettingsSchema } from './settings.js';

const [resource, issuer] = ['https://api.example', 'https://as.example'];
const catalog = {
  version: '1',
  resources: [
    { resource, name: 'API', authorization_servers: [issuer], actions: { read: 'Read' } },
  ],
  objects: [{ names: ['reports'], grants: [{ resource, actions: ['read'] }] }],
};
const rule = { resource, issuer };
const validating = (...delegated_validation) => ({ delegated_validation });

const problemsOf = (settings) =>
  authoritySettingsSchema
    .safeParse({ catalog, ...settings })
    .error?.issues.map(({ path, message }) => `${path.join('.')}: ${message}`);

test("a resource's own server may validate for it", () => {
  expect(problemsOf(validating(rule))).toBeUndefined();
});

test.each([
  ["0.resource: is not among the catalog's", validating({ ...rule, resource: `${resource}/v2` })],
  ["0.issuer: is not among the resource's", validating({ ...rule, issuer: `${issuer}/other` })],
  ['1.resource: is listed twice', validating(rule, rule)],
  ['policy: is not Cedar', { decisions: { policy: 'permit everything' } }],
  ['policy: is needed by without_mission', { decisions: { without_mission: true } }],
])('the settings are refused with %s', (problem, settings) => {
  expect(problemsOf(settings)).toEqual([expect.stringContaining(problem)]);
});
