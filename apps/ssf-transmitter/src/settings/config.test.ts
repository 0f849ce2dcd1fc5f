import { expect, test } from 'vitest';
import { ssfTransmitterConfigSchema } from './config.js';

const issuer = 'https://as.example';
const receiver = { issuer, client_id: 'api', tenants: ['one'], resources: ['https://api.example'] };
const problems = (receivers) =>
  ssfTransmitterConfigSchema
    .safeParse({
      url: 'https://ssf.example',
      database_url: 'postgres://db.example/ssf',
      authorization_servers: [{ issuer }, { issuer: 'https://second.example' }],
      receivers,
    })
    .error?.issues.map(({ path, message }) => `${path.join('.')}: ${message}`);

test('two authorization servers may each have a receiver with the same client id', () => {
  expect(problems([receiver, { ...receiver, issuer: 'https://second.example' }])).toBeUndefined();
});

test.each([
  [{}, 'receivers.1.client_id: is listed twice'],
  [{ issuer: 'https://third.example' }, 'receivers.1.issuer: is not in authorization_servers'],
  [{ client_id: 'b', push_urls: ['http://api.example'] }, 'push_urls.0: expected an https URL'],
])('a second receiver with %j is refused', (changes, problem) => {
  expect(problems([receiver, { ...receiver, ...changes }])).toEqual([
    expect.stringContaining(problem),
  ]);
});
