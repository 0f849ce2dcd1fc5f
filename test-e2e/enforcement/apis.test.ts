import { decodeJwt, decodeProtectedHeader, generateKeyPair, SignJWT } from 'jose';
import { beforeAll, describe, expect, test } from 'vitest';
import { beforeExpiry } from '../clients/expiring.js';
import { bodyOf, call, newKey, send, sha256 } from '../clients/oauth-client.js';
import { boardPacket } from '../clients/parties.js';
import { refusal } from '../clients/refusal.js';
import { authorityOf, TOPOLOGIES } from '../stack/test-stack.js';
import { useStack } from '../stack/use-stack.js';

const FOLDER = '/folders/board-materials/documents';
const HOUR = 3600;
const BOUND = 3;
const invalid = (reason, members) => refusal('invalid_token', reason, { status: 401, ...members });
const stopped = (mission_state) => invalid(mission_state, { mission_state });
const outside = (reason) => refusal('insufficient_authorization_details', reason, { status: 403 });
const OK = { status: 200 };

let stack;
let parties;

function useDemoApis(topology) {
  useStack(
    topology,
    (...ready) => {
      [stack, parties] = ready;
    },
    // A Status answer is kept for an hour, so only an event can bring news.
    (settings) => {
      Object.assign(authorityOf(settings), { status_fresh_seconds: HOUR, heartbeat_seconds: 0.5 });
      settings['resource-server'].max_staleness_seconds = HOUR;
    },
  );
}

const given = (change) =>
  beforeAll(() =>
    stack.reconfigure('resource-server', (settings) => {
      settings.max_staleness_seconds = BOUND;
      change?.(settings.apis);
    }),
  );

/** Calls to one API, with a token for it alone. */
async function api(name, mission, fields = {}) {
  const resource = stack.resources[name];
  const answer = ['finance', 'signing'].includes(name)
    ? await mission.redeem(bodyOf(await mission.idJag({ resource })).access_token, fields)
    : await mission.refresh({ resource, ...fields });
  const [token, { key }] = [bodyOf(answer).access_token, mission];
  return {
    token,
    get: (path) => call(resource + path, token, { key }),
    post: (path, json) => call(resource + path, token, { key, method: 'POST', json }),
  };
}

/** No request that starts more than the bound after the revoke may succeed. */
async function expectStopWithinBound(mission, request) {
  expect(await request()).toMatchObject(OK);
  await parties.move(mission.id, 'revoke');
  const deadline = Date.now() + BOUND * 1000;
  let lastAllowed = 0;
  const attempt = async () => {
    const started = Date.now();
    const answer = await request();
    if (answer.status === 200) lastAllowed = started;
    return answer;
  };
  await expect.poll(attempt).toMatchObject(stopped('revoked'));
  expect(lastAllowed).toBeLessThanOrEqual(deadline);
}

describe('the demo APIs', () => {
  useDemoApis('as');

  test('a challenge leads to RFC 9728 metadata that names the authorization server', async () => {
    const { authorization_server: home, resource_as: partner, resources } = stack;
    for (const [resource, method, path, issuer] of [
      [resources.docs, 'GET', FOLDER, home],
      [resources.calendar, 'GET', '/events', home],
      [resources.finance, 'POST', '/payments', partner],
      [resources.signing, 'POST', '/requests', partner],
    ]) {
      const { origin, pathname } = new URL(resource);
      const url = `${origin}/.well-known/oauth-protected-resource${pathname}`;
      const { status, headers } = await send(resource + path, { method });
      expect([status, headers.get('www-authenticate')]).toEqual([
        401,
        expect.stringContaining(`resource_metadata="${url}"`),
      ]);
      expect(bodyOf(await send(url))).toMatchObject({ resource, authorization_servers: [issuer] });
    }
  });

  test('docs gives back what it was sent, to those cleared for it', async () => {
    const docs = await api('docs', await parties.mission());
    const open = await api('docs', await parties.mission(boardPacket({ constraints: [] })));
    const sent = { title: `Ünï <b>"'; --`, content: 'Line one\nline two 🧾', pages: [1, 2] };
    const own = bodyOf(await docs.post(FOLDER, sent));
    const secret = bodyOf(await open.post(FOLDER, { title: 'Other', classification: 'secret' }));
    expect(own).toMatchObject({ ...sent, classification: 'confidential' });
    expect(bodyOf(await docs.get(FOLDER)).items).toEqual([own]);
    expect(bodyOf(await open.get(FOLDER)).items).toEqual([secret, own]);
  });

  test('RS-C enforces scope and authorization_details against the request', async () => {
    const { objects } = boardPacket();
    const mission = await parties.mission(
      boardPacket({ objects: [...objects, 'Q2 financials', 'vendor payments'] }),
    );
    const [docs, calendar, finance, signing] = await Promise.all(
      ['docs', 'calendar', 'finance', 'signing'].map((name) => api(name, mission)),
    );
    expect(await docs.get('/folders/hr/documents')).toMatchObject(outside('folder'));
    expect(await docs.post('/folders/hr/documents', {})).toMatchObject(outside('folder'));
    expect(await docs.post(FOLDER, { classification: 'public' })).toMatchObject(
      outside('classification'),
    );
    expect(await calendar.get('/events?days=14')).toMatchObject(OK);
    expect(await calendar.get('/events?days=15')).toMatchObject(outside('time_window'));
    expect(bodyOf(await finance.get('/reports/Q2%202026')).period).toBe('Q2 2026');
    expect(await finance.get('/reports/Q1%202026')).toMatchObject(outside('period'));
    const payment = { amount: '12.50', currency: 'USD' };
    expect(await finance.post('/payments', payment)).toMatchObject({ status: 201, body: payment });
    const request = { title: 'Packet' };
    expect(await signing.post('/requests', request)).toMatchObject({ status: 201, body: request });

    const lacks = (scope) => refusal('insufficient_scope', scope, { status: 403 });
    const reader = await api('docs', mission, { scope: 'documents.read' });
    const analyst = await api('finance', mission, { scope: 'query_financials' });
    expect(await reader.get(FOLDER)).toMatchObject(OK);
    expect(await reader.post(FOLDER, {})).toMatchObject(lacks('documents.write'));
    expect(await analyst.post('/payments', payment)).toMatchObject(lacks('payments.create'));
  });

  test('a token without a Mission opens only the API that allows it, within its scope', async () => {
    const { docs } = stack.resources;
    const token = await parties.clients.legacy.serviceToken(docs, 'documents.read');
    expect(await call(docs + FOLDER, token)).toMatchObject(OK);
    const write = await call(docs + FOLDER, token, { method: 'POST', json: {} });
    expect(write).toMatchObject(refusal('insufficient_scope', 'documents.write', { status: 403 }));
  });

  test('events carry a suspend, a resume and a revoke to tokens that are still valid', async () => {
    const mission = await parties.mission();
    const [docs, signing] = [await api('docs', mission), await api('signing', mission)];
    const both = async () => [
      await docs.get(FOLDER),
      await signing.post('/requests', { title: 'Packet' }),
    ];
    const working = [OK, { status: 201 }];
    expect(await both()).toMatchObject(working);
    for (const [move, expected] of [
      ['suspend', Array(2).fill(stopped('suspended'))],
      ['resume', working],
      ['revoke', Array(2).fill(stopped('revoked'))],
    ]) {
      await parties.move(mission.id, move);
      await expect.poll(both).toMatchObject(expected);
    }
  });

  describe.each(['RS-C', 'RS-A'])('at %s', (tier) => {
    given(({ docs }) => Object.assign(docs, { tier }));

    test('validates the signature, audience, expiry and sender constraint of a token', async () => {
      const mission = await parties.mission();
      const { key } = mission;
      const url = stack.resources.docs + FOLDER;
      const [{ token }, calendar] = [await api('docs', mission), await api('calendar', mission)];
      const dpop = await key.proof('GET', url, { ath: sha256(token) });
      const headers = { authorization: `DPoP ${token}`, dpop };
      expect(await send(url, { headers })).toMatchObject(OK);
      expect(await send(url, { headers })).toMatchObject(invalid('used before'));

      const resigned = await new SignJWT(decodeJwt(token))
        .setProtectedHeader(decodeProtectedHeader(token))
        .sign((await generateKeyPair(decodeProtectedHeader(token).alg)).privateKey);
      expect(await call(url, resigned, { key })).toMatchObject(invalid('signature'));
      expect(await call(url, calendar.token, { key })).toMatchObject(invalid('another audience'));
      expect(await call(url, token, { key: await newKey() })).toMatchObject(invalid('another key'));
      expect(await call(url, token)).toMatchObject(invalid('DPoP'));

      const read = await beforeExpiry(async (mission_expiry) => {
        const { get } = await api('docs', await parties.mission(boardPacket({ mission_expiry })));
        bodyOf(await get(FOLDER));
        return () => get(FOLDER);
      });
      await expect.poll(read, { interval: 500 }).toMatchObject(invalid('has expired'));
    });

    test("rejects another tenant's token", async () => {
      const by = { client: parties.clients.other_agent, user: parties.users.outsider };
      const docs = await api('docs', await parties.mission(boardPacket(), by));
      expect(await docs.get(FOLDER)).toMatchObject(invalid('another tenant'));
    });
  });

  describe('at the lower tiers', () => {
    given(({ docs, calendar, signing }) => {
      const { client_id, client_secret } = stack.clients.docs_api;
      const introspection = { client_id, client_secret };
      Object.assign(docs, { tier: 'RS-B', mission_state: 'introspection', introspection });
      Object.assign(calendar, { tier: 'RS-B', mission_state: 'status' });
      Object.assign(signing, { tier: 'RS-A' });
    });

    test('RS-A honours a token until it expires, whatever becomes of its Mission', async () => {
      const mission = await parties.mission();
      const signing = await api('signing', mission);
      await parties.move(mission.id, 'revoke');
      expect((await signing.post('/requests', { title: 'Packet' })).status).toBe(201);
    });

    test.each([
      ['introspection', 'docs', '/folders/hr/documents'],
      ['Mission Status', 'calendar', '/events?days=15'],
    ])('RS-B by %s leaves constraints alone, and stops within its bound', async (_, name, path) => {
      const mission = await parties.mission();
      const { get } = await api(name, mission);
      await expectStopWithinBound(mission, () => get(path));
    });
  });
});

describe.each(TOPOLOGIES)('the demo APIs in topology %s, when events fail', (topology) => {
  useDemoApis(topology);
  given();
  const reading = async () => {
    const mission = await parties.mission();
    const { get } = await api('calendar', mission);
    return [mission, () => get('/events')];
  };

  test('a stream that does not cover the API does not vouch for its Missions', async () => {
    await stack.reconfigure('ssf-transmitter', ({ receivers }) => {
      for (const receiver of receivers) receiver.resources = [stack.resources.finance];
    });
    await expectStopWithinBound(...(await reading()));
    await stack.reconfigure('ssf-transmitter');
  });

  test('it falls back to Status, then answers 503, and recovers', async () => {
    const transmitter = stack.services['ssf-transmitter'];
    const authority = stack.services['mission-authority'] ?? stack.services['authorization-server'];
    const [doomed, [survivor, read]] = [await reading(), await reading()];
    await transmitter.kill();
    await expectStopWithinBound(...doomed);
    expect(await read()).toMatchObject(OK);

    await authority.kill();
    await expect
      .poll(read)
      .toMatchObject(refusal('temporarily_unavailable', 'cannot be reached', { status: 503 }));
    expect((await read()).headers.get('retry-after')).toMatch(/^\d+$/);

    await Promise.all([authority.start(), transmitter.start()]);
    await expect.poll(read).toMatchObject(OK);
    await expectStopWithinBound(survivor, read);
  });
});
