import { URI } from 'otpauth';
import { expect } from 'vitest';
import { parse } from 'yaml';
import { Browser } from '../../apps/dev/src/walkthrough/browser.js';
import { readPage } from '../manual/page.js';
import { ISSUER } from './first-run-load.js';
import { withBlock } from './guide-settings.js';

const SETTINGS = 'authorization-server.yaml';
const PASSWORD = 'a password for this test';

const pageOf = (name, changes = {}) =>
  readPage(`docs/guides/${name}.md`).with({ 'example.com': 'example.test', ...changes });

/** Types the commands of the guides that go on in the folder of the first run, which is over. */
export async function followLaterGuides(machine, server, revokedId) {
  const { read, write, run } = machine;
  const reloads = () => server.output().split('settings reloaded').length;
  async function add(...blocks) {
    const before = reloads();
    await write(SETTINGS, blocks.reduce(withBlock, await read(SETTINGS)));
    await expect.poll(reloads).toBe(before + 1);
  }

  const signIn = pageOf('sign-in');
  await write('password.txt', `${PASSWORD}\n`);
  await write('secrets/authorization-server/sso.client_secret', PASSWORD);
  const [, enrolment, token] = await Promise.all([
    run(signIn.command('password hash')),
    run(signIn.command(' totp ')),
    run(pageOf('directory').command(' secret ')),
  ]);
  const directory = pageOf('directory', { 'sha256:…': /sha256:\S+/.exec(token)[0] });
  const [{ sub }] = parse(await read(SETTINGS)).users;
  const retention = pageOf('retention', { USER: sub, MISSION_ID: revokedId });
  await add(
    signIn.block('identity_providers:'),
    signIn.block('users:'),
    directory.block('scim:'),
    retention.block('erasure:'),
  );

  await signInWithCode(
    new Browser(ISSUER, machine.fetch),
    URI.parse(/otpauth:\S+/.exec(enrolment)[0]),
  );
  expect(JSON.parse(await run(directory.command('curl'))).schemas).toEqual([
    'urn:ietf:params:scim:api:messages:2.0:ListResponse',
  ]);
  await Promise.all([rotateKeys(machine), holdAndErase(machine, retention, revokedId)]);
}

async function signInWithCode(browser, authenticator) {
  const form = await browser.open(`${ISSUER}/account/missions`);
  const account = { username: 'on-call', password: PASSWORD };
  const asked = await browser.submit(form, 'input[name=password]', account);
  const home = await browser.submit(asked, '#code', { code: authenticator.generate() });
  expect(home.url.pathname).toBe('/account/missions');
}

async function rotateKeys({ run }) {
  const operations = pageOf('operations');
  await run(operations.command('keys rotate'));
  expect(await run(operations.command('keys list'))).toMatch(/ES256 +waiting.+ES256 +signing/s);
}

/** The first run has left one Mission revoked, and others running. */
async function holdAndErase({ run, start }, retention, revokedId) {
  const [rehearsal, erase] = retention.block(' erase ').split('\n');
  const [onPerson, onMission, list, release] = retention.block('holds place').split('\n');
  const outcomeIn = (output) => new RegExp(`${revokedId}.*`).exec(output)[0];

  await Promise.all([run(onPerson), run(onMission)]);
  const [holds, whileHeld] = await Promise.all([run(list), run(rehearsal)]);
  expect(outcomeIn(whileHeld)).toContain('legal hold');
  const ids = holds.match(/^\S+(?= .*Case 2030-17)/gm);
  expect(ids).toHaveLength(2);
  await Promise.all(ids.map((id) => run(release.replace('HOLD_ID', id))));

  const { status, output } = await start(erase).ended;
  expect([status, outcomeIn(output)]).toEqual([5, expect.stringMatching(/ erased$/)]);
}
