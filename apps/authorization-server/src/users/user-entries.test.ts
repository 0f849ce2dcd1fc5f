import { hash } from '@node-rs/argon2';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { startServer } from '../testing/flow.fixture.js';
import {
  fileUser,
  PASSWORD,
  password_hash,
  peopleOf,
  providerOf,
} from '../testing/users.fixture.js';
import { GroupEntries } from './group-entries.js';
import { LocalAccounts } from './local-accounts.js';
import { UserEntries } from './user-entries.js';
import { Users } from './users.js';

const totp_secret = 'A'.repeat(32);
let server, acme, other;

beforeAll(async () => {
  server = await startServer({
    users: [fileUser('filed', { groups: ['staff'] }), fileUser('outsider', { tenant: 'other' })],
    identity_providers: [providerOf('other')],
  });
  [acme, other] = [peopleOf(server), peopleOf(server, 'other')];
});
afterAll(() => server.stop());

const signsIn = async (username, password = PASSWORD) =>
  (await server.get(LocalAccounts).authenticate(username, password))?.sub;

describe("the API's user", () => {
  test('signs in and approves, and loses the grant on removal', async () => {
    await acme.putUsers({ joiner: { username: 'Joiner', password: PASSWORD } });
    const request = await server.push('plain*app');
    await server.signIn(await server.open(request.url), { username: 'joiner', password: PASSWORD });
    const { refresh_token } = await request.redeem(await request.approve());
    const refresh = () =>
      server.post('/token', { grant_type: 'refresh_token', refresh_token }, 'plain*app');
    expect(await refresh()).toHaveProperty('access_token');

    await acme.putUsers({ joiner: null });
    expect(await refresh()).toMatchObject({ error: 'invalid_grant' });
    expect(await signsIn('joiner')).toBeUndefined();
    const heir = other.putUsers({ joiner: { username: 'heir' } });
    await expect(heir).rejects.toMatchObject({ status: 404 });
  });

  test('keeps credentials that are left out or sent again, and never shows them', async () => {
    const put = async (own) => (await acme.putUsers({ kept: { username: 'kept', ...own } }))[0];
    const shown = [await put({ password: PASSWORD, totp_secret })];
    expect((await put({ password: PASSWORD, totp_secret })).action).toBe('unchanged');
    expect((await put({})).action).toBe('unchanged');
    expect(await signsIn('kept')).toBe('kept');
    expect(await server.get(LocalAccounts).totpSecretOf('kept')).toBe(totp_secret);
    expect(JSON.stringify(await acme.query('SELECT * FROM users'))).not.toContain(totp_secret);

    shown.push(await put({ password: 'another password' }));
    expect(shown[1].action).toBe('changed');
    expect(await signsIn('kept')).toBeUndefined();
    expect(await signsIn('kept', 'another password')).toBe('kept');
    shown.push(await put({ password_hash }), await acme.user('kept'), await acme.changes('kept'));
    expect(JSON.stringify(shown)).not.toMatch(/password|argon2|AAAA/);

    await put({ password: null, totp_secret: null });
    expect(await signsIn('kept')).toBeUndefined();
    expect((await acme.user('kept')).status.sign_in).toEqual([]);
  });

  test.each([
    ["the file's user", 'filed', {}, 409, 'owned by a settings file'],
    ["another tenant's subject", 'outsider', {}, 404, 'There is no user'],
    ["another tenant's username", 'new', { username: 'OUTSIDER' }, 409, 'is taken'],
    ["a provider's prefix", 'other|1', {}, 409, 'identity provider'],
    ["a client's id", 'agent', {}, 409, 'id of a client'],
    ['a code without a secret', 'new', { totp_required: true }, 400, 'needs a totp_secret'],
    ['two passwords', 'new', { password: PASSWORD, password_hash }, 400, 'either'],
    ['another tenant', 'new', { tenant: 'other' }, 400, 'is not a setting'],
    [
      'a hash that takes gigabytes to check',
      'new',
      { password_hash: password_hash.replace('m=19456', 'm=4194304') },
      400,
      'costs of at most',
    ],
  ])('cannot have %s, and nothing else is stored', async (_, sub, own, status, reason) => {
    const users = { sound: { username: 'sound' }, [sub]: { username: 'new', ...own } };
    const refusal = { status, message: expect.stringContaining(reason) };
    await expect(acme.putUsers(users)).rejects.toMatchObject(refusal);
    expect(await acme.user('sound')).toBeUndefined();
  });

  test('has a costly hash replaced, and not checked, when its password is sent', async () => {
    const put = async (own) => (await acme.putUsers({ dear: { username: 'dear', ...own } }))[0];
    await put({ password_hash: await hash(PASSWORD, { memoryCost: 19_456, timeCost: 3 }) });
    expect((await put({ password: PASSWORD })).action).toBe('changed');
    expect(await signsIn('dear')).toBe('dear');
  });

  test('can swap usernames with another', async () => {
    await acme.putUsers({ a: { username: 'x', password_hash }, b: { username: 'y' } });
    await acme.putUsers({ a: { username: 'y' }, b: { username: 'x' } });
    expect(await signsIn('y')).toBe('a');
  });
});

test("a list is searched and paged within the tenant's users", async () => {
  await other.putUsers({ p0: { username: 'p0', name: 'Straße' } });
  await acme.putUsers({
    p1: { username: 'p1', name: 'Demo STRASSE' },
    p2: { username: 'p2', name: 'Straße 100%' },
  });
  const list = (query) => server.get(UserEntries).list('acme', query);
  const first = await list({ search: 'straße', limit: 1 });
  expect(first).toMatchObject({ items: [{ id: 'p1' }], next_cursor: 'p1' });
  const second = await list({ search: 'straße', limit: 1, cursor: first.next_cursor });
  expect(second).toMatchObject({ items: [{ id: 'p2' }], next_cursor: null });
  expect((await list({ search: '%' })).items).toMatchObject([{ id: 'p2' }]);
  expect((await list({ owner: 'file' })).items.map(({ id, body }) => [id, body])).toEqual([
    ['filed', { username: 'filed', groups: ['staff'] }],
  ]);
});

describe('a group', () => {
  const groupsOf = async (sub) => (await server.get(Users).groupsOf('acme', [sub])).get(sub);

  test('adds its members to those who name it, until it is deleted', async () => {
    await acme.putUsers({ named: { username: 'named', groups: ['finance'] } });
    await other.putUsers({ foreign: { username: 'foreign', groups: ['finance'] } });
    await acme.putGroups({ finance: { members: ['filed'] } });
    expect(await groupsOf('filed')).toEqual(['finance', 'staff']);
    const members = await server.get(Users).membersOf('acme', 'finance', 10);
    expect(members.map(({ sub }) => sub).sort()).toEqual(['filed', 'named']);
    expect((await server.get(GroupEntries).list('acme', { search: 'FIN' })).items).toMatchObject([
      { id: 'finance', body: { members: ['filed'] }, status: { member_count: 1 } },
    ]);
    expect(await server.get(GroupEntries).find('other', 'finance')).toBeUndefined();
    expect((await acme.putGroups({ finance: { members: ['filed'] } }))[0].action).toBe('unchanged');

    await acme.putGroups({ finance: null });
    expect([await groupsOf('filed'), await groupsOf('named')]).toEqual([['staff'], ['finance']]);
  });

  test('has a name that no other has in another case, unless that one goes', async () => {
    const twin = "differs from 'team' only in case";
    await expect(acme.putGroups({ team: {}, Team: {} })).rejects.toThrow(twin);
    await acme.putGroups({ team: { members: ['named', 'filed', 'named'] } });
    await expect(acme.putGroups({ Team: {} })).rejects.toThrow(twin);
    expect(await acme.putGroups({ Team: { members: ['filed'] }, team: null })).toMatchObject([
      { action: 'created', after: { members: ['filed'] } },
      { action: 'deleted', before: { members: ['filed', 'named'] } },
    ]);
    expect([await groupsOf('filed'), await groupsOf('named')]).toEqual([
      ['Team', 'staff'],
      ['finance'],
    ]);
  });

  test("cannot hold another tenant's user", async () => {
    await expect(acme.putGroups({ spies: { members: ['outsider'] } })).rejects.toThrow(
      "names 'outsider', who is not a user",
    );
  });

  test('that lists a member by username is told to give the sub', async () => {
    await acme.putUsers({ 'u-17': { username: 'by-name' } });
    await expect(acme.putGroups({ typed: { members: ['by-name'] } })).rejects.toThrow(
      "names 'by-name', who is not a user. List each member by their sub, not their username.",
    );
  });
});

test("a provider's claim replaces the groups at each sign-in, and only a change is logged", async () => {
  await other.signInAs('1', { groups: ['a', 'b'] });
  await other.signInAs('1', { groups: ['a', 'b'] });
  expect((await other.signInAs('1', { groups: ['b'] })).groups).toEqual(['b']);
  expect(await other.changes('other|1')).toMatchObject([
    { action: 'changed', via: 'provider', after: { groups: ['b'] } },
    { action: 'created' },
  ]);
  expect(await other.query('SELECT sub FROM federated_users')).toEqual([{ sub: 'other|1' }]);
});
