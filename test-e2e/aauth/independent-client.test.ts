import { decodeJwt, decodeProtectedHeader } from 'jose';
import { afterAll, afterEach, beforeAll, describe, expect, test, vi } from 'vitest';
import { UserAgent } from '../clients/user-agent.js';
import { useAauth } from '../stack/use-stack.js';
import {
  BASE_COMPONENTS,
  deliver,
  missionHeader,
  s256Of,
  startProvider,
} from './independent-client.js';

const ALGORITHMS = ['EdDSA', 'Ed25519'];
const tool = (name) => ({ name, description: `Uses ${name}` });

const provider = await startProvider(ALGORITHMS);
const stranger = await startProvider(['EdDSA']);
afterAll(() => [provider, stranger].forEach(({ stop }) => void stop()));
afterEach(() => void vi.useRealTimers());

let stack;
let member;
let resource;
useAauth(
  'mas',
  (ready, parties) => {
    [stack, member, resource] = [ready, parties.users.member, ready.aauth.resource];
  },
  (settings) => {
    const { issuer } = provider;
    settings['person-server'].agent_providers.push({ issuer, tenant: 'example-corp' });
    for (const role of ['resource-server', 'resource-as'])
      settings[role].aauth.agent_providers.push(issuer);
    delete settings['ssf-transmitter'];
  },
);

/** A browser for each flow: a sign-in starts a new session, and so outdates another tab's form. */
function newBrowser() {
  const browser = new UserAgent(member.account);
  const pressing = (name, value) => async (url) => {
    const page = await browser.visit(url);
    const { status, text } = await browser.submit(page, `button[name=${name}]`, { [name]: value });
    if (status >= 400) throw new Error(`Pressing ${value} got ${status}: ${text}`);
  };
  return {
    approve: pressing('decision', 'approve'),
    decline: pressing('decision', 'deny'),
    accept: pressing('move', 'accept'),
  };
}
const problem = (status, error, detail = '') => ({
  status,
  body: { error, detail: expect.stringContaining(detail) },
});

test.concurrent.for(ALGORITHMS)('completes the whole flow with %s', async (alg, { expect }) => {
  const { approve, decline, accept } = newBrowser();
  const agent = await provider.agent(alg.toLowerCase(), stack.person_server, alg);
  expect(decodeProtectedHeader(agent.token).alg).toBe(alg);
  const description = `# Feedback, über ${alg}`;
  const proposal = { description, tools: [tool('FeedbackReader')] };
  const { mission, blob } = await agent.propose(proposal, approve);
  expect(blob).toMatchObject({
    approver: stack.person_server,
    agent: agent.id,
    description,
    approved_at: expect.stringMatching(/^\d{4}-\d\d-\d\dT/),
    approved_tools: [{ name: 'FeedbackReader', description: expect.any(String) }],
  });

  const feedback = await agent.get(`${resource}/feedback`, mission);
  expect(feedback).toMatchObject({
    status: 200,
    body: { agent: agent.id, feedback: expect.any(Array) },
    claims: { iss: stack.aauth.access_server, scope: 'feedback:read', mission },
  });

  const outside = await agent.resourceToken(resource, 'analytics:read', mission);
  expect(decodeJwt(outside)).toMatchObject({ scope: 'analytics:read', mission });
  const asked = await agent.askForToken(outside);
  expect(asked).toMatchObject({ status: 202, requirement: { requirement: 'interaction' } });
  expect(await agent.settle(asked, decline)).toMatchObject(problem(403, 'denied'));
  const wider = { description, tools: [tool('FeedbackReader'), tool('AnalyticsReader')] };
  const { mission: second } = await agent.propose(wider, approve);
  expect(second.s256).not.toBe(mission.s256);
  expect((await agent.get(`${resource}/analytics`, second)).status).toBe(200);

  const consented = await agent.get(`${resource}/analytics`, mission, approve);
  expect(consented).toMatchObject({ status: 200, claims: { scope: 'analytics:read', mission } });

  const post = (endpoint, json) => agent.send(agent.ps[endpoint], { json: { mission, ...json } });
  const action = { action: 'AnalyticsReader' };
  expect((await post('permission_endpoint', action)).body).toEqual({ permission: 'granted' });
  expect((await post('audit_endpoint', { ...action, result: { rows: 3 } })).status).toBe(201);
  const summary = await post('interaction_endpoint', { type: 'completion', summary: 'Done' });
  expect((await agent.settle(summary, accept)).status).toBe(200);
  const late = await agent.get(`${resource}/feedback`, mission);
  expect(late).toMatchObject(problem(403, 'mission_terminated'));
  expect(late.body.mission_status).toBe('terminated');
  expect(late.headers.get('content-type')).toContain('application/problem+json');
});

describe('a request that differs in one way from a good one', () => {
  let agent;
  let mission;
  beforeAll(async () => {
    agent = await provider.agent('careless', stack.person_server);
    const proposal = { description: 'Read', tools: [tool('FeedbackReader')] };
    ({ mission } = await agent.propose(proposal, newBrowser().approve));
  });

  const unsigned = (error, detail) => ({
    ...problem(401, error, detail),
    signatureError: { error },
  });
  const COVERED = [...BASE_COMPONENTS, 'aauth-mission', 'content-digest'];
  let count = 0;

  describe.each([
    ['the Person Server', () => agent.ps.permission_endpoint, { action: 'FeedbackReader' }],
    ['the resource', () => `${resource}/authorize`, { scope: 'feedback:read' }],
  ])('at %s', (_where, url, json) => {
    /** The requests are numbered, since two equal ones in one second would have one signature. */
    const good = (options = {}, by = agent) =>
      by.prepare(url(), {
        json: { ...json, n: ++count },
        mission,
        components: COVERED,
        ...options,
      });

    test('is refused when replayed', async () => {
      const request = await good();
      expect((await deliver(request)).status).toBe(200);
      expect(await deliver(request)).toMatchObject(unsigned('invalid_signature', 'used before'));
    });

    test.each([-65, 90])('is refused when signed %i seconds from now', async (seconds) => {
      vi.useFakeTimers({ toFake: ['Date'], now: Date.now() + seconds * 1000 });
      const request = await good().finally(() => vi.useRealTimers());
      expect(await deliver(request)).toMatchObject(unsigned('invalid_signature', 'created'));
    });

    test('is refused when its body or its mission is altered', async () => {
      const request = await good();
      expect(await deliver({ ...request, body: `${request.body} ` })).toMatchObject(
        unsigned('invalid_signature', 'Content-Digest'),
      );
      const headers = new Headers(request.headers);
      headers.set('aauth-mission', missionHeader({ ...mission, s256: s256Of('another') }));
      expect(await deliver({ ...request, headers })).toMatchObject(
        unsigned('invalid_signature', 'does not match'),
      );
      expect((await deliver(request)).status).toBe(200);
    });

    test.each(['aauth-mission', '@path'])('is refused when %s is not covered', async (name) => {
      const answer = await deliver(
        await good({ components: COVERED.filter((one) => one !== name) }),
      );
      expect(answer).toMatchObject(unsigned('invalid_input', name));
      expect(answer.signatureError.required_input).toContain(name);
    });

    test("is refused under another key's token, an expired one, or an unlisted provider's", async () => {
      const { person_server: ps } = stack;
      const expired = { exp: Math.floor(Date.now() / 1000) - 120 };
      for (const [by, token, refusal] of [
        [await provider.agent('careless', ps), agent.token, ['invalid_signature', 'not match']],
        [await provider.agent('careless', ps, 'EdDSA', expired), undefined, ['expired_jwt']],
        [await stranger.agent('careless', ps), undefined, ['invalid_jwt', 'trusted']],
      ]) {
        expect(await deliver(await good({ token }, by))).toMatchObject(unsigned(...refusal));
      }
      expect(stranger.requests).toEqual([]);
    });
  });

  test('is refused when it is sent to another path or server than it was signed for', async () => {
    const request = await agent.prepare(`${resource}/feedback`);
    const blob = `${agent.ps.mission_endpoint}/${mission.s256}`;
    const elsewhere = await agent.prepare(blob.replace(stack.person_server, resource));
    for (const moved of [
      { ...request, url: `${resource}/analytics` },
      { ...elsewhere, url: blob },
    ]) {
      expect(await deliver(moved)).toMatchObject(unsigned('invalid_signature', 'does not match'));
    }
  });

  test.each([
    ['agent', 'other'],
    ['key', 'careless'],
  ])('gets no auth token for the resource token of another %s', async (what, name) => {
    const other = await provider.agent(name, stack.person_server);
    const token = await other.resourceToken(resource, 'feedback:read', mission);
    expect(await agent.askForToken(token)).toMatchObject(
      problem(400, 'invalid_resource_token', `another ${what}`),
    );
  });

  test('cannot use an auth token without its key', async () => {
    const { status, token } = await agent.get(`${resource}/feedback`, mission);
    expect(status).toBe(200);
    const other = await provider.agent('careless', stack.person_server);
    expect(await other.send(`${resource}/feedback`, { token })).toMatchObject(
      unsigned('invalid_signature', 'does not match'),
    );
  });
});
