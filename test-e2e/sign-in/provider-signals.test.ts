import { GRANT_TYPES, randomSecret } from '@missionbound/oauth';
import { generateKeyPair, SignJWT, UnsecuredJWT } from 'jose';
import { beforeAll, describe, expect, test } from 'vitest';
import { parse } from 'yaml';
import { send } from '../clients/oauth-client.js';
import { refusal } from '../clients/refusal.js';
import { formOf, UserAgent } from '../clients/user-agent.js';
import { readPage } from '../manual/page.js';
import { account, useCompany } from './company.js';
import { through } from './steps.js';

const risc = (name) => `https://schemas.openid.net/secevent/risc/event-type/${name}`;
const SESSION_REVOKED = 'https://schemas.openid.net/secevent/caep/event-type/session-revoked';
const LOGOUT = 'http://schemas.openid.net/event/backchannel-logout';

const company = useCompany();
const stranger = await generateKeyPair('RS256');
let atReplica;
beforeAll(async () => {
  atReplica = await company.replica();
});

const now = () => Math.floor(Date.now() / 1000);
const consoleOf = (browser) => browser.open(`${company.url}/account/missions`);
const isSignedIn = async ({ browser }) => (await consoleOf(browser)).html.includes('/sign-out');
const sign = (claims, typ, key = company.provider.privateKey) =>
  new SignJWT({ iss: company.provider.issuer, iat: now(), jti: randomSecret(), ...claims })
    .setProtectedHeader({ alg: 'RS256', typ })
    .sign(key);

/** A browser at the consent page of a request of the tenant's agent. */
async function signIn(name = company.newStaff(), tenant = 'fed') {
  const browser = new UserAgent();
  const request = await company.push(`${tenant}-agent`);
  let sent = await browser.open(request.url);
  if (!sent.location) sent = await browser.submit(sent, 'form[action$=provider] button');
  const page = await through(browser, sent, { account: name });
  const approve = async () => {
    const { refresh_token } = await request.approve(browser, page);
    const grant_type = GRANT_TYPES.refreshToken;
    return () => company.token(`${tenant}-agent`, { grant_type, refresh_token });
  };
  return { name, browser, page, approve };
}

describe("the provider's account events", () => {
  const issSub = (sub) => ({ format: 'iss_sub', iss: company.provider.issuer, sub });
  async function push(claims, { tenant = 'fed', typ = 'secevent+jwt', key } = {}) {
    const aud = `${company.url}/provider/events/${tenant}`;
    const headers = { 'content-type': 'application/secevent+jwt' };
    const body = await sign({ aud, ...claims }, typ, key);
    return send(atReplica(aud), { method: 'POST', headers, body });
  }
  const about = (name, type, secondsAgo = 0) => ({
    sub_id: issSub(name),
    events: { [type]: { event_timestamp: now() - secondsAgo } },
  });
  const announce = async (...event) => expect((await push(about(...event))).status).toBe(202);
  const canSignIn = async (name) => (await signIn(name)).page.status === 200;

  test('a person who is disabled there cannot approve from an open browser, or spend', async () => {
    const person = await signIn();
    const refresh = await person.approve();
    const open = await person.browser.open((await company.push('fed-agent')).url);
    await announce(person.name, risc('account-disabled'));

    const answer = await person.browser.submit(open, '[value=approve]', { decision: 'approve' });
    expect(answer.location?.searchParams.get('code') ?? null).toBeNull();
    expect(await refresh()).toMatchObject({ status: 400, body: { mission_state: 'suspended' } });
    expect((await signIn(person.name)).page.text).toContain('Your account is blocked');
  });

  test("the manual's event blocks a person, under the manual's settings", async () => {
    const { name } = await signIn();
    const here = {
      'https://sso.example.com': company.provider.issuer,
      'https://auth.example.com': company.url,
      'example-corp': 'fed',
      '00u81': name,
      1798200000: now(),
    };
    const guide = readPage('docs/guides/leaving.md').with(here);
    const [provider] = parse(guide.block('account_events')).identity_providers;
    const atOwnReplica = await company.replica(({ identity_providers: providers }) => {
      const { account_events, ...fed } = providers[0];
      providers[0] = { ...fed, ...provider, ...company.provider.credentials };
    });

    const page = readPage('docs/reference/provider-signals.md').with(here);
    const [, path, type] = /POST (.+)\nContent-Type: (.+)/.exec(page.block('POST'));
    const body = await sign(JSON.parse(page.block('sub_id')), 'secevent+jwt');
    const request = { method: 'POST', headers: { 'content-type': type }, body };
    expect((await send(atOwnReplica(company.url + path), request)).status).toBe(202);
    expect(await canSignIn(name)).toBe(false);
  });

  test('enabling lifts the block, and an event that comes late or again undoes nothing', async () => {
    const { name } = await signIn();
    const disabled = about(name, risc('account-disabled'), 20);
    await push(disabled);
    await announce(name, risc('account-enabled'), 30);
    expect(await canSignIn(name)).toBe(false);
    await announce(name, risc('account-enabled'), 10);
    expect((await push(disabled)).status).toBe(202);
    expect(await canSignIn(name)).toBe(true);
  });

  test("enabling does not lift an administrator's block", async () => {
    const { name } = await signIn();
    await announce(name, risc('account-disabled'), 20);
    await (await company.administrator()).post(`/users/${encodeURIComponent(`fed|${name}`)}/block`);
    await announce(name, risc('account-enabled'));
    expect(await canSignIn(name)).toBe(false);
  });

  test('purging revokes the Missions', async () => {
    const person = await signIn();
    const refresh = await person.approve();
    await announce(person.name, risc('account-purged'));
    expect(await refresh()).toMatchObject({ status: 400, body: { mission_state: 'revoked' } });
  });

  const email = (name) => ({ format: 'email', email: `${name}@FED.example` });
  const inEvent = (subject) => ({
    events: { [SESSION_REVOKED]: { subject, event_timestamp: Date.now() } },
  });
  test.each([
    ["Okta's form", (name) => inEvent({ user: issSub(name) })],
    [
      "Google's form",
      (name) => inEvent({ ...issSub(name), format: undefined, subject_type: 'iss-sub' }),
    ],
    ['an address', (name) => inEvent(email(name))],
    [
      'a complex subject',
      (name) => ({ ...inEvent(), sub_id: { format: 'complex', user: email(name), device: {} } }),
    ],
    [
      'aliases',
      (name) => inEvent({ format: 'aliases', identifiers: [{ format: 'did' }, issSub(name)] }),
    ],
    ['sessions-revoked', (name) => about(name, risc('sessions-revoked'))],
    ['credential-compromise', (name) => about(name, risc('credential-compromise'))],
  ])('%s ends the sessions and leaves the Missions', async (_form, eventFor) => {
    const person = await signIn();
    const refresh = await person.approve();
    expect(await isSignedIn(person)).toBe(true);
    expect((await push(eventFor(person.name))).status).toBe(202);
    expect([await isSignedIn(person), (await refresh()).status]).toEqual([false, 200]);
  });

  test('a late event spares a later session, and one of another type or issuer spares all', async () => {
    const person = await signIn();
    await announce(person.name, SESSION_REVOKED, 60);
    await announce(person.name, risc('recovery-activated'));
    await push(inEvent({ ...issSub(person.name), iss: 'https://elsewhere.example' }));
    expect(await isSignedIn(person)).toBe(true);
  });

  test("a tenant's provider reaches neither another tenant's user nor a local one", async () => {
    const name = company.newStaff();
    const [here, there] = [await signIn(name, 'mixed'), await signIn(name)];
    const local = { browser: new UserAgent(account('mixed-local')) };
    await local.browser.visit((await company.push('mixed-app')).url);
    const events = { [risc('account-disabled')]: {} };
    const subjects = [
      issSub(name),
      issSub(`fed|${name}`),
      issSub('mixed-local'),
      { format: 'email', email: 'mixed-local' },
    ];
    for (const sub_id of subjects) {
      expect((await push({ sub_id, events }, { tenant: 'mixed' })).status).toBe(202);
    }
    expect(await Promise.all([here, there, local].map(isSignedIn))).toEqual([false, true, true]);
  });

  test.each([
    ['invalid_issuer', 'not trusted', { iss: 'https://elsewhere.example' }],
    ['invalid_audience', 'must have the audience', { aud: 'missionbound' }],
    ['invalid_key', 'invalid signature', {}, { key: stranger.privateKey }],
    ['invalid_request', 'typ header', {}, { typ: 'JWT' }],
    ['invalid_request', 'in the future', { iat: now() + 3600 }],
    ['invalid_request', 'no valid jti', { jti: undefined }],
    ['invalid_request', 'no valid events', { events: [] }],
    ['invalid_request', 'must name its user', { sub_id: { format: 'did', url: 'did:example:1' } }],
    ['access_denied', 'no account_events', {}, { tenant: 'keyed' }],
    ['invalid_request', 'no identity provider', {}, { tenant: 'local' }],
  ])('a SET is refused with %s: %s', async (err, words, claims, options) => {
    const person = await signIn();
    const event = { ...about(person.name, risc('account-disabled')), ...claims };
    expect(await push(event, options)).toMatchObject({
      status: 400,
      body: { err, description: expect.stringContaining(words) },
    });
    expect(await isSignedIn(person)).toBe(true);
  });
});

describe('back-channel logout', () => {
  const post = (logout_token, tenant = 'fed') =>
    send(atReplica(`${company.url}/provider/logout/${tenant}`), {
      method: 'POST',
      body: formOf({ logout_token }),
    });
  const claimsFor = (sub) => ({
    sub,
    aud: 'missionbound',
    exp: now() + 120,
    events: { [LOGOUT]: {} },
  });

  test('signing out at the provider ends that session here, and no other', async () => {
    const first = await signIn();
    const second = await signIn(first.name);
    const refresh = await first.approve();
    const page = await first.browser.open(`${company.provider.issuer}/session/end`);
    await first.browser.submit(page, 'input[name=xsrf]', { logout: 'yes' });
    expect(await Promise.all([first, second].map(isSignedIn))).toEqual([false, true]);
    expect((await refresh()).status).toBe(200);
  });

  test.each(['fed', 'keyed'])(
    "a sub alone ends all of its user's sessions in %s, once",
    async (tenant) => {
      const name = company.newStaff();
      const elsewhere = await signIn(name, 'mixed');
      const sessions = [await signIn(name, tenant), await signIn(name, tenant), elsewhere];
      const token = await sign(claimsFor(name), 'logout+jwt');
      const answer = await post(token, tenant);
      expect([answer.status, answer.headers.get('cache-control')]).toEqual([200, 'no-store']);
      expect(await Promise.all(sessions.map(isSignedIn))).toEqual([false, false, true]);

      const again = await signIn(name, tenant);
      expect(await post(token, tenant)).toMatchObject(refusal('invalid_request', 'used before'));
      expect(await isSignedIn(again)).toBe(true);
    },
  );

  test('a token is refused for each check that it fails', async () => {
    const person = await signIn();
    const claims = claimsFor(person.name);
    const changed = (change) => sign({ ...claims, ...change }, 'logout+jwt');
    const { issuer } = company.provider;
    const faulty = [
      ['invalid signature', sign(claims, 'logout+jwt', stranger.privateKey)],
      ['must be signed', new UnsecuredJWT({ ...claims, iss: issuer }).encode()],
      ['typ header', sign(claims, 'at+jwt')],
      ["not from this tenant's provider", changed({ iss: 'https://elsewhere.example' })],
      ['another audience', changed({ aud: 'another' })],
      ['other audiences too', changed({ aud: ['missionbound', 'another'] })],
      ['has expired', changed({ exp: now() - 60 })],
      ['no valid exp', changed({ exp: undefined })],
      ['no valid iat', changed({ iat: now() + 600 })],
      ['no valid jti', changed({ jti: undefined })],
      ['neither a sub nor a sid', changed({ sub: undefined })],
      ['no valid sub', changed({ sub: 'a\0b' })],
      ['no valid events', changed({ events: {} })],
      ['nonce', changed({ nonce: 'n' })],
    ];
    for (const [words, token] of faulty) {
      expect(await post(await token)).toMatchObject(refusal('invalid_request', words));
    }
    expect(await isSignedIn(person)).toBe(true);
  });
});
