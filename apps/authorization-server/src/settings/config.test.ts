import { describe, expect, it } from 'vitest';
import { DOCS, RESOURCE_AS, settingsOf } from '../testing/flow.fixture.js';
import { authorizationServerConfigSchema } from './config.js';

const valid = { ...settingsOf('https://id.example'), database_url: 'postgres://db.example/id' };
const [[agent], [user]] = [valid.clients, valid.users];
const withAgent = (changes) => ({ clients: [{ ...agent, ...changes }] });
const withUser = (changes) => ({ users: [{ ...user, ...changes }] });

const workload = { scopes: ['read'] };
const provider = {
  tenant: 'acme',
  name: 'Acme',
  issuer: 'https://sso.example',
  client_id: 'missionbound',
  client_secret: 'secret',
};
const withProviders = (...each) => ({
  identity_providers: each.map((changes) => ({ ...provider, ...changes })),
});

const problemsOf = (changes) =>
  authorizationServerConfigSchema
    .safeParse({ ...valid, ...changes })
    .error?.issues.map(({ path, message }) => `${path.join('.')}: ${message}`);

describe('the configuration', () => {
  it('takes either topology', () => {
    expect(problemsOf({})).toBeUndefined();
    const remote = { authority: undefined, mission_authority: 'https://mas.example' };
    expect(problemsOf(remote)).toBeUndefined();
  });

  it.each([
    ['mission_authority: set either', { authority: undefined }],
    ['mission_authority: set either', { mission_authority: 'https://mas.example' }],
    ['Unrecognized key: "lifetime"', { lifetime: {} }],
    ['lifetimes.id_jag: Too big', { lifetimes: { id_jag: 301 } }],
    [
      'chain_authorities.0.services.0.client_id: must be a client that has serves',
      {
        chain_authorities: [
          {
            issuer: RESOURCE_AS,
            services: [
              { client_id: agent.client_id, onward: [{ resource: DOCS, scopes: ['read'] }] },
            ],
          },
        ],
      },
    ],
    ['lifetimes.txn_chain: Too big', { lifetimes: { txn_chain: 301 } }],
    [
      'clients.0.workload: needs serves',
      { ...withAgent({ workload }), trust_domain: 'inside.example' },
    ],
    [
      'trust_domain: is needed by a workload',
      withAgent({ workload, serves: { audiences: [DOCS], tenants: ['acme'] } }),
    ],
    ['lifetimes.code: Too small', { lifetimes: { code: 0 } }],
    ['lifetimes.session: Too big', { lifetimes: { session: 1e15 } }],
    ['clients.1.client_id: is listed twice', { clients: [agent, agent] }],
    ['clients.0.redirect_uris: authorization_code needs', withAgent({ redirect_uris: [] })],
    ['clients.0.grant_types: an agent needs', withAgent({ grant_types: ['authorization_code'] })],
    ['clients.0.access: an agent', withAgent({ access: [{ resource: DOCS, scopes: ['read'] }] })],
    [
      'clients.0.registered_at: an agent',
      withAgent({
        registered_at: [
          { issuer: RESOURCE_AS, client_id: 'a', access: [{ resource: DOCS, scopes: ['read'] }] },
        ],
      }),
    ],
    ['users.0.sub: is a client id', withUser({ sub: 'agent' })],
    ['users.0.password_hash: expected an Argon2id', withUser({ password_hash: 'plain' })],
    [
      'users.0.password_hash: expected an Argon2id',
      withUser({ password_hash: user.password_hash.slice(0, 40) }),
    ],
    ['users.0.username: Too small', withUser({ username: ' ' })],
    [
      'users.1.username: is listed twice',
      { users: [user, { ...user, sub: 'other', username: user.username.toUpperCase() }] },
    ],
    ['users.0.totp_secret: expected 26', withUser({ totp_secret: 'A'.repeat(25) })],
    ['users.0.totp_required: needs a totp_secret', withUser({ totp_required: true })],
    ['identity_providers.1.tenant: is listed', withProviders({}, { subject_prefix: 'x' })],
    ['subject_prefix: also starts "agent"', withProviders({ subject_prefix: 'ag' })],
    [
      'subject_prefix: also starts "acme|1"',
      { ...withProviders({}), ...withUser({ sub: 'acme|1' }) },
    ],
    ['0.subject_prefix: also starts "acme|eu|"', withProviders({}, { tenant: 'acme|eu' })],
    [
      'identity_providers.0.issuer: expected an https',
      withProviders({ issuer: 'http://sso.example' }),
    ],
  ])('reports %s', (problem, changes) => {
    expect(problemsOf(changes)).toEqual([expect.stringContaining(problem)]);
  });
});
