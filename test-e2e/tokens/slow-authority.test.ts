import { randomUUID } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import { freePort } from '@missionbound/platform/testing';
import { afterAll, afterEach, describe, expect, test } from 'vitest';
import { ChainService, localToken, withChainAuthority } from '../clients/chain-service.js';
import { PAYMENT_RUN, review } from '../clients/expansion.js';
import { bodyOf, newKey } from '../clients/oauth-client.js';
import { boardPacket, grantType, tokenType } from '../clients/parties.js';
import { refusal } from '../clients/refusal.js';
import { SubAgent } from '../clients/sub-agent.js';
import { UserAgent } from '../clients/user-agent.js';
import { Balancer } from '../faults/cluster/balancer.js';
import { useStack } from '../stack/use-stack.js';

/** The size of the authorization server's pool. */
const CONNECTIONS = 10;
/** Time for a request that was just sent to get as far as it can. */
const SETTLE_MS = 300;

let stack;
let parties;
let key;
let finance;
/** Stands in front of the MAS. */
let proxy;

useStack(
  'mas',
  async (...ready) => {
    [stack, parties] = ready;
    key = await newKey();
    finance = await ChainService.behind(stack, 'finance');
  },
  async (settings, demo) => {
    withChainAuthority(settings, demo);
    const port = await freePort();
    settings['mission-authority'].listen = { port };
    proxy = new Balancer([port], () => {});
    await proxy.listen(Number(new URL(demo.mission_authority).port));
  },
);
afterEach(() => {
  proxy.intercept = undefined;
});
afterAll(() => proxy?.close());

const isForGate = ({ path }) => path.endsWith('/derive');

/** Counts the calls that reach the gate, and keeps its answers back until `release`. */
function slowGate() {
  const { promise, resolve } = Promise.withResolvers();
  const gate = { calls: 0, release: () => resolve(undefined) };
  proxy.intercept = async (asked) => {
    if (!isForGate(asked)) return undefined;
    const reply = await proxy.forward(asked);
    gate.calls += JSON.parse(asked.body).length;
    await promise;
    return reply;
  };
  return gate;
}

const untilCalled = (gate, calls) => expect.poll(() => gate.calls).toBeGreaterThanOrEqual(calls);
const token = (fields, by = key) => parties.clients.agent.post('token', fields, by);

async function delegation(type) {
  const mission = await parties.mission();
  const actor = await (await SubAgent.named(stack, 'child')).asActor();
  const subject = { subject_token: mission.tokens[type], subject_token_type: tokenType(type) };
  return () => mission.exchange({ ...subject, ...actor });
}

/** Each gets something that is good for one use, and gives the request that uses it. */
const WAYS = {
  async 'an authorization code'() {
    const fields = await parties.approve();
    return () => token(fields);
  },

  async 'a CIBA request'() {
    const { auth_req_id, interaction_uri } = bodyOf(
      await parties.clients.agent.post('backchannel_authentication', {
        scope: 'openid',
        login_hint: stack.users.member.username,
        mission_intent: JSON.stringify(boardPacket({ goal: randomUUID() })),
      }),
    );
    await review(parties.users.member, interaction_uri);
    return () => token({ grant_type: 'urn:openid:params:grant-type:ciba', auth_req_id });
  },

  async 'a deferred code'() {
    const pushed = await parties.push(boardPacket({ goal: randomUUID(), purpose: PAYMENT_RUN }));
    const callback = await parties.users.member.decide(pushed.url);
    const [{ id }] = bodyOf(await parties.api('GET', '/missions?limit=1')).items;
    await review(parties.users.admin, `${stack.authorization_server}/account/approvals/${id}`);
    const fields = {
      grant_type: grantType('deferred_code'),
      deferred_code: callback.searchParams.get('deferred_code'),
      code_verifier: pushed.redemption(callback).code_verifier,
    };
    return () => token(fields);
  },

  'an actor token for an access token': () => delegation('access_token'),

  'an actor token for a grant': () => delegation('refresh_token'),

  async 'a continuation assertion'() {
    const objects = ['Q2 financials', 'signing workflow'];
    const mission = await parties.mission(boardPacket({ objects, constraints: [] }));
    const called = await localToken(mission, { resource: stack.resources.finance });
    const assertion = await finance.assertion(called);
    return () => finance.idJag(assertion);
  },
};

describe.each(Object.entries(WAYS))('%s', (_name, obtain) => {
  test('leaves sign-in answering while more uses wait for the MAS than there are connections', async () => {
    const uses = [];
    while (uses.length < CONNECTIONS + 2) uses.push(await obtain());
    const person = new UserAgent(stack.users.member);

    const gate = slowGate();
    let answered = 0;
    const answers = uses.map((use) => use().finally(() => answered++));
    await untilCalled(gate, CONNECTIONS);
    const page = await person.visit(`${stack.authorization_server}/account/missions`);
    const answeredBeforeSignIn = answered;
    gate.release();
    const statuses = (await Promise.all(answers)).map(({ status }) => status);

    expect(answeredBeforeSignIn).toBe(0);
    expect(page).toMatchObject({ status: 200, text: expect.stringContaining('Sign out') });
    expect(statuses).toEqual(uses.map(() => 200));
  });

  test('outlasts an outage, and then reaches the gate once however many race for it', async () => {
    const use = await obtain();
    proxy.intercept = (asked) => (isForGate(asked) ? { status: 503, headers: {} } : undefined);
    expect((await use()).status).toBe(503);

    const gate = slowGate();
    const answers = [use(), use(), use(), use()];
    await untilCalled(gate, 1);
    await sleep(SETTLE_MS);
    gate.release();
    const errors = (await Promise.all(answers)).map(({ body }) => body.error);

    expect(errors.sort()).toEqual(['invalid_grant', 'invalid_grant', 'invalid_grant', undefined]);
    expect(gate.calls).toBe(1);
  });
});

describe('while a code waits for the MAS', () => {
  /** Redeems a code, and sends another request while that redemption is at the gate. */
  async function overlap(redemption, sendOther) {
    const gate = slowGate();
    const first = token(redemption);
    await untilCalled(gate, 1);
    const other = sendOther();
    await sleep(SETTLE_MS);
    gate.release();
    const { refresh_token } = bodyOf(await first);
    return {
      other: await other,
      refresh: await token({ grant_type: 'refresh_token', refresh_token }),
    };
  }

  test('a replay with another key revokes what the first use gets', async () => {
    const redemption = await parties.approve();
    expect(await overlap(redemption, async () => token(redemption, await newKey()))).toMatchObject({
      other: refusal('invalid_grant', /already been used/),
      refresh: refusal('invalid_grant', /revoked/),
    });
  });

  test('withdrawing its request comes too late to cost the client its tokens', async () => {
    const pushed = await parties.push();
    const redemption = pushed.redemption(await parties.users.member.decide(pushed.url));
    const withdraw = () =>
      parties.clients.agent.post('revocation', { token: pushed.body.request_uri });
    expect(await overlap(redemption, withdraw)).toMatchObject({
      other: { status: 200 },
      refresh: { status: 200 },
    });
  });
});
