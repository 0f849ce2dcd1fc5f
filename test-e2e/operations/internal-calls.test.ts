import { once } from 'node:events';
import { request } from 'node:http';
import { json } from 'node:stream/consumers';
import { bindingOf } from '@missionbound/authority-client';
import { KeyRing } from '@missionbound/platform';
import { freePort } from '@missionbound/platform/testing';
import { decodeJwt } from 'jose';
import { Pool } from 'undici';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { useIssuer } from '../stack/use-stack.js';

const now = () => Math.floor(Date.now() / 1000);
const BODY = JSON.stringify([{ tenant: 'example-corp', mission_id: 'unknown' }]);
const UNBOUND = { call: undefined };

describe.each([true, false])('an internal listener, with strict: %s', (strict) => {
  let stack;
  let parties;
  let internal;
  useIssuer(
    'mas',
    (...ready) => ([stack, parties] = ready),
    async (settings, { mission_authority }) => {
      const port = await freePort();
      internal = `http://127.0.0.1:${port}`;
      settings['mission-authority'].internal = { listen: { port }, strict };
      settings['authorization-server'].internal = { addresses: { [mission_authority]: internal } };
    },
  );

  function assertion(changes = {}) {
    const keys = stack.services['authorization-server'].app().get(KeyRing);
    return keys.sign('projection-issuer+jwt', {
      aud: stack.mission_authority,
      exp: now() + 30,
      call: bindingOf('inspect', BODY),
      ...changes,
    });
  }

  async function inspect(changes = {}, at = internal) {
    const response = await fetch(`${at}/projection/inspect`, {
      method: 'POST',
      headers: {
        authorization: `Bearer ${await assertion(changes)}`,
        'content-type': 'application/json',
      },
      body: BODY,
    });
    const body = await response.json();
    return [response.status, body.detail ?? body];
  }
  const ANSWERED = [200, [{ result: null }]];

  test('takes every call of the authorization server, each with its own assertion', async () => {
    const sent = vi.spyOn(Pool.prototype, 'dispatch');
    onTestFinished(() => sent.mockRestore());
    await parties.mission();

    const calls = sent.mock.calls.flatMap(([one]) => (/^\/projection/.test(one.path) ? one : []));
    expect(calls.map(({ path }) => path)).toContain('/projection/derive');
    for (const { origin, path, headers, body } of calls) {
      const { iat, exp, call } = decodeJwt(headers.authorization.split(' ')[1]);
      expect({ origin, seconds: exp - iat, call }).toEqual({
        origin: internal,
        seconds: 60,
        call: bindingOf(path.split('/').at(-1), body),
      });
    }
  });

  test.each(['/jwks', '/missions', '/readyz'])('does not serve %s', async (path) => {
    expect((await fetch(internal + path)).status).toBe(404);
    expect((await fetch(stack.mission_authority + path)).status).not.toBe(404);
  });

  test(`${strict ? 'takes them from' : 'shares them with'} the public port`, async () => {
    expect(await inspect()).toEqual(ANSWERED);
    expect(await inspect({}, stack.mission_authority)).toEqual(
      strict ? [404, "There is nothing at '/projection/inspect'"] : ANSWERED,
    );
  });

  test(`${strict ? 'refuses' : 'accepts'} the unbound assertion of an older role`, async () => {
    expect(await inspect({ ...UNBOUND, exp: now() + 120 })).toEqual(
      strict ? [401, expect.stringContaining('not bound to its call')] : ANSWERED,
    );
  });

  test.each([
    ['another operation', () => ({ call: bindingOf('read', BODY) })],
    ['another body', () => ({ call: bindingOf('inspect', '[]') })],
    ['another audience', () => ({ aud: stack.authorization_server })],
    ['has expired', () => ({ exp: now() })],
    ['at most 60 seconds', () => ({ exp: now() + 170 })],
    ['at most 120 seconds', () => ({ ...UNBOUND, exp: now() + 300 })],
  ])('refuses an assertion with the words: %s', async (words, changes) => {
    expect(await inspect(changes())).toEqual([401, expect.stringContaining(words)]);
  });

  test('refuses a stranger whose body has not been sent', async () => {
    const headers = { 'content-type': 'application/json', 'content-length': 1_000_000 };
    const sent = request(`${internal}/projection/inspect`, { method: 'POST', headers });
    onTestFinished(() => void sent.destroy());
    sent.flushHeaders();
    const [response] = await once(sent, 'response');
    expect(response.headers.connection).toBe('close');
    expect(await json(response)).toMatchObject({ status: 401, error: 'invalid_token' });
  });
});
