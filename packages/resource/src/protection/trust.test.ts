import { MemoryCache } from '@missionbound/oauth';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { DOCS, entry, startAuthority, TENANT } from '../authority.fixture.js';
import { MissionStatusSource, ProtectedResource, TransactionResource } from '../index.js';

const READ = { action: 'documents.read', facts: { folder: 'board' } };
const common = (clock?) => ({
  resource: DOCS,
  actions: [READ.action],
  cache: new MemoryCache(clock),
  clock,
});
const invalid = (attempt, reason) =>
  expect(attempt).rejects.toMatchObject({
    status: 401,
    code: 'invalid_token',
    message: expect.stringContaining(reason),
  });

/** Two companies, each with its own issuer, tenant and state authority. */
async function twoCompanies(tier, changes = {}) {
  const ours = await startAuthority();
  const theirs = await startAuthority(ours.clock);
  theirs.missions.set('m1', { state: 'active', version: 1, tenant: 'other-corp' });
  const options = {
    ...common(ours.clock),
    tier,
    trust: [
      { issuer: ours.origin, tenants: [TENANT], origins: [ours.origin], ...changes },
      { issuer: theirs.origin, tenants: ['other-corp'], origins: [theirs.origin] },
    ],
    missionState:
      tier === 'RS-A'
        ? undefined
        : [ours, theirs].map((one) => new MissionStatusSource(one.options)),
  };
  const docs = new ProtectedResource(options);
  const call = async (issuer, claims?) => docs.authorize(await issuer.request(claims), READ);
  return { ours, theirs, options, docs, call };
}

describe.for(['RS-A', 'RS-B'])('trust by issuer at %s', (tier) => {
  test('lets each issuer speak for its own tenant and origin', async () => {
    const { ours, theirs, docs, call } = await twoCompanies(tier);
    expect((await call(ours)).tenant).toBe(TENANT);
    expect((await call(theirs, { tenant: 'other-corp' })).tenant).toBe('other-corp');
    expect(docs.metadata.authorization_servers).toEqual([ours.origin, theirs.origin]);
  });

  test("refuses one issuer's token for the other's tenant or origin", async () => {
    const { ours, theirs, call } = await twoCompanies(tier);
    await invalid(call(theirs), 'another tenant');
    await invalid(call(theirs, { tenant: 'other-corp', aud_tenant: TENANT }), 'another tenant');
    const mission = { id: 'm1', origin: ours.origin };
    await invalid(call(theirs, { tenant: 'other-corp', mission }), 'which is not trusted');
    expect(ours.calls()).toBe(0);
  });
});

test("an issuer's partners are its own", async () => {
  const { ours, call } = await twoCompanies('RS-A', { partnerTenants: { [TENANT]: ['partner'] } });
  expect((await call(ours, { tenant: 'partner', aud_tenant: TENANT })).tenant).toBe(TENANT);
  await invalid(call(ours, { tenant: 'stranger', aud_tenant: TENANT }), 'not a partner');
});

async function behindApi() {
  const { ours, theirs, options } = await twoCompanies('RS-A');
  const storage = new TransactionResource({ ...options, trustDomain: 'inside' });
  const call = async ({ peer, origin }, claims = {}) => {
    const token = await peer.sign('txntoken+jwt', {
      ...claims,
      sub: 'demo-user',
      aud: 'inside',
      client_id: 'agent',
      tenant: TENANT,
      scope: READ.action,
      txn: 'txn_1',
      req_wl: 'gateway',
      grant_id: 'grant_1',
      tctx: {
        mission: { id: 'm1', origin },
        authorization_details: [entry({})],
        access_token: { jti: 'tok_1', cnf: { jkt: ours.key.jkt } },
      },
    });
    return storage.authorize({ method: 'GET', url: '/', headers: { 'txn-token': token } }, READ);
  };
  return { ours, theirs, call, resource: options.resource };
}

test('a Txn-Token is held to the trust in its issuer', async () => {
  const { ours, theirs, call } = await behindApi();
  expect((await call(ours)).tenant).toBe(TENANT);
  await invalid(call(theirs), 'another tenant');
});

test('a Txn-Token that needs a decision here is refused below RS-D', async () => {
  const { ours, call, resource } = await behindApi();
  expect((await call(ours, { needs_decision: ['https://other.example'] })).tenant).toBe(TENANT);
  await expect(call(ours, { needs_decision: [resource] })).rejects.toMatchObject({
    status: 502,
    message: expect.stringContaining('needs tier RS-D and not RS-A'),
  });
});

describe("a Mission's status", () => {
  const stranger = { sub: 'someone-else' };
  const notFound = (attempt) => invalid(attempt, 'mission_not_found');
  async function ofDemoUser(changes?) {
    const world = await twoCompanies('RS-B', changes);
    world.ours.missions.get('m1').subject = 'demo-user';
    return world;
  }

  test("is not found for another user's token, even just after its own user's", async () => {
    const { ours, call } = await ofDemoUser();
    expect((await call(ours)).subject).toBe('demo-user');
    await notFound(call(ours, stranger));
  });

  test("goes by the home name in a Resource AS's token", async () => {
    const { ours, call } = await ofDemoUser();
    const local = (sub) => ({ sub: 'usr_1', sub_id: { format: 'iss_sub', iss: ours.origin, sub } });
    expect((await call(ours, local('demo-user'))).subject).toBe('usr_1');
    await notFound(call(ours, local('someone-else')));
  });

  test('is not held to the subjects of an issuer that has only names of its own', async () => {
    const { ours, call } = await ofDemoUser({ localSubjects: true });
    expect((await call(ours, stranger)).subject).toBe('someone-else');
  });

  test("under authorizationServers, is held to any name but another issuer's own", async () => {
    const { ours, theirs, options } = await ofDemoUser();
    const shared = { authorizationServers: [ours.origin, theirs.origin], tenants: [TENANT] };
    const docs = new ProtectedResource({
      ...common(ours.clock),
      ...shared,
      tier: 'RS-B',
      missionState: options.missionState[0],
    });
    const mission = { id: 'm1', origin: ours.origin };
    const call = async (issuer, claims?) =>
      docs.authorize(await issuer.request({ ...stranger, mission, ...claims }), READ);
    const namedBy = ({ origin }) => ({ sub_id: { format: 'iss_sub', iss: origin, ...stranger } });
    expect((await call(theirs)).subject).toBe('someone-else');
    expect((await call(theirs, namedBy(theirs))).subject).toBe('someone-else');
    await notFound(call(theirs, namedBy(ours)));
    await notFound(call(ours));
  });
});

describe('the options', () => {
  const [A, B] = ['https://a.example', 'https://b.example'];
  const trust = [{ issuer: A, tenants: ['a'], origins: [A] }];
  const create = (options) => new ProtectedResource({ ...common(), tier: 'RS-A', ...options });
  const client = { issuer: A, clientId: 'api', clientSecret: 'secret' };
  const atB = new MissionStatusSource({ origins: [B], client, maxStalenessSeconds: 5 });

  test.each([
    [{ trust, tenants: ['a'] }, /beside trust.*\n.*tenants/],
    [{ trust, origins: [A] }, /beside trust.*\n.*origins/],
    [{ trust: [...trust, ...trust] }, /listed twice.*\n.*trust\[1\]\.issuer/],
    [{ trust: [{ ...trust[0], partnerTenant: {} }] }, /partnerTenant/],
    [{ trust, tier: 'RS-B', missionState: atB }, /missionState.*\n.*trust\[0\]\.origins\[0\]/],
    [{}, /expected this, or trust.*\n.*authorizationServers/],
  ])('are refused if they leave trust unclear: %#', (options, problem) => {
    expect(() => create(options)).toThrow(problem);
  });

  test.each([
    [{ authorizationServers: [A, B], tenants: ['a', 'b'], origins: [A] }, 1],
    [{ authorizationServers: [A, B], tenants: ['a'], origins: [A, B] }, 1],
    [{ authorizationServers: [A, B], tenants: ['a'], origins: [A] }, 0],
    [{ authorizationServers: [A], tenants: ['a', 'b'], origins: [A, B] }, 0],
    [{ trust: [...trust, { issuer: B, tenants: ['b'], origins: [B] }] }, 0],
  ])('draw a warning only if they do not say who speaks for what: %#', (options, warnings) => {
    const warn = vi.spyOn(process, 'emitWarning').mockReturnValue();
    onTestFinished(() => warn.mockRestore());
    create(options);
    expect(warn.mock.calls.map(([, { code }]) => code)).toEqual(
      Array(warnings).fill('MISSIONBOUND_SHARED_TRUST'),
    );
  });
});
