import { Agent } from '@missionbound/agent';
import { AAuthAgent } from '@missionbound/agent/aauth';
import { TestIssuer } from '@missionbound/oauth/testing';
import { afterAll, describe, expect, test } from 'vitest';
import { MEETING_PREP, PAYMENT_RUN, requestAccess, review } from '../clients/expansion.js';
import { bodyOf, newKey, send } from '../clients/oauth-client.js';
import { boardPacket, secondsFromNow } from '../clients/parties.js';
import { Scene } from '../console/scene.js';
import { ask } from '../person-server/scene.js';
import { authorityOf } from '../stack/test-stack.js';
import { useAauth } from '../stack/use-stack.js';
import { answerAt, tick } from './ways.js';

let [stack, parties, scene, agent, member, hooks] = [];

// These tests withdraw requests, so this topology has that operation cross HTTP.
useAauth(
  'mas',
  (...ready) => {
    [stack, parties] = ready;
    scene = new Scene(stack, parties);
    agent = new Agent({
      issuer: stack.authorization_server,
      ...stack.clients.agent,
      registrations: [{ issuer: stack.resource_as, ...stack.clients.agent_at_resource_as }],
    });
    ({ member } = parties.users);
  },
  async (settings) => {
    hooks = await TestIssuer.start();
    hooks.routes.set('/down', () => new Response(null, { status: 503 }));
    const url = `${hooks.issuer}/down`;
    authorityOf(settings).approvals.webhooks = [{ tenant: 'example-corp', url }];
  },
);
afterAll(() => hooks?.stop());

const idIn = (url) => new URL(url).pathname.split('/').at(-1);
const running = (intent = boardPacket()) =>
  agent.requestApproval(intent, async (url) => fetch(await member.decide(url)));
const byCiba = (intent = boardPacket(), options = {}) =>
  agent.proposeByBackchannel(intent, { loginHint: member.account.username, ...options });
const finance = () => ({ resource: stack.resources.finance, actions: ['query_financials'] });

const QUERIES = { description: 'Read', tools: [{ name: 'FeedbackReader', description: 'Reads' }] };
const aauthAgent = () =>
  new AAuthAgent({
    provider: { issuer: stack.aauth.agent_provider, ...stack.clients.agent },
    person_server: stack.person_server,
    resources: [stack.aauth.resource],
    local: true,
  });

async function newestProposal() {
  return bodyOf(await parties.api('GET', '/missions')).items[0].id;
}

/** Presses Approve on a page that was opened before the request ended. */
async function expectTooLate(id, page) {
  const late = await member.submit(page, 'button[value=approve]', { decision: 'approve' });
  expect(late.text).toMatch(/has been cancelled|has withdrawn/);
  expect((await scene.record(id)).approval).toMatchObject({
    status: 'cancelled',
    closed_by: { role: 'agent' },
  });
}

describe('a request whose agent has given up cannot be approved', () => {
  test('by link, when its wait is aborted', async () => {
    const stop = new AbortController();
    let page;
    const show = async (url) => {
      page = await member.visit(url);
      stop.abort();
    };
    const waiting = agent.requestApproval(boardPacket(), show, { signal: stop.signal });
    await expect(waiting).rejects.toMatchObject({ name: 'AbortError' });
    await expectTooLate(await newestProposal(), page);
  });

  test('by deferred code, when its wait for the review is aborted', async () => {
    const stop = new AbortController();
    const waiting = agent.requestApproval(
      boardPacket({ purpose: PAYMENT_RUN }),
      async (url) => fetch(await member.decide(url)),
      { signal: stop.signal, onDeferred: () => setTimeout(() => stop.abort(), 100) },
    );
    await expect(waiting).rejects.toMatchObject({ name: 'AbortError' });
    expect((await scene.record(await newestProposal())).approval.status).toBe('cancelled');
  });

  test('by CIBA, once polling has bound it to a key', async () => {
    const proposal = await byCiba();
    const page = await member.visit(proposal.approvalUrl);
    await proposal.wait({ signal: AbortSignal.timeout(1500) }).catch(() => {});
    await proposal.cancel();
    await expectTooLate(idIn(proposal.approvalUrl), page);
    await expect(proposal.wait()).rejects.toMatchObject({ code: 'request_cancelled' });
  });

  test('by access request', async () => {
    const request = await (await running()).requestAccess(finance());
    const page = await member.visit(request.approvalUrl);
    await request.cancel();
    await request.cancel();
    await expectTooLate(idIn(request.approvalUrl), page);
    await expect(request.wait()).rejects.toMatchObject({ code: 'request_cancelled' });
  });

  test.each([
    ['2,400 characters', 'x'.repeat(2400), /2048/],
    ['no characters', '', /clarification_response/],
    ['nothing', undefined, /clarification_response/],
  ])('by AAuth, when it answers a question with %s', async (_, answer, cause) => {
    let page;
    const proposed = aauthAgent().propose(QUERIES, {
      async onInteraction({ url }) {
        page = await member.visit(url);
        await ask(member, page, 'Which records?');
      },
      onClarification: () => answer,
    });
    await expect(proposed).rejects.toMatchObject({
      code: 'invalid_request',
      message: expect.stringMatching(cause),
    });
    await expectTooLate(idIn(page.url), page);
  });
});

test('an access request is cancelled only by its own key, and only while it is pending', async () => {
  const mission = await parties.mission();
  const refusal = await mission.idJag({
    resource: stack.resources.finance,
    scope: 'query_financials',
  });
  const { cancel } = (await requestAccess(refusal.body, mission.key)).body.task.links;
  const cancelBy = async (key) =>
    send(cancel, { method: 'POST', headers: { dpop: await key.proof('POST', cancel) } });

  expect((await cancelBy(await newKey())).status).toBe(404);
  expect((await parties.api('POST', new URL(cancel).pathname)).status).toBe(403);
  expect(await cancelBy(mission.key)).toMatchObject({
    status: 200,
    body: { task: { status: 'cancelled' } },
  });
  expect(await cancelBy(mission.key)).toMatchObject({
    status: 409,
    body: { type: 'urn:openid:authzen:access-request:error:invalid_task_state' },
  });
});

test('a request that two share stays open until both have given up', async () => {
  const [{ id: supersedes }, intent] = [await running(), boardPacket({ goal: 'Another goal' })];
  const [first, second] = [
    await byCiba(intent, { supersedes }),
    await byCiba(intent, { supersedes }),
  ];
  expect(second.approvalUrl).toBe(first.approvalUrl);
  await first.cancel();
  expect(await scene.states(idIn(first.approvalUrl))).toEqual(['pending_approval']);
  await second.cancel();
  expect(await scene.states(idIn(first.approvalUrl), supersedes)).toEqual(['rejected', 'active']);
});

test('a new goal and a later end are two requests, and each agent gets its own', async () => {
  const { id: supersedes } = await running();
  const { intent } = await scene.record(supersedes);
  const later = secondsFromNow(2 * 86_400);
  const goal = await byCiba({ ...intent, goal: 'Prepare the Q3 packet' }, { supersedes });
  const end = await byCiba({ ...intent, mission_expiry: later }, { supersedes });
  expect(end.approvalUrl).not.toBe(goal.approvalUrl);

  await review(member, goal.approvalUrl);
  await review(member, end.approvalUrl);
  const { id } = await end.wait();
  expect((await scene.record(id)).intent).toMatchObject({
    goal: 'Prepare the Q3 packet',
    mission_expiry: later,
  });
});

test('a webhook that has not got through is dropped once its request is decided', async () => {
  const [decided, open] = [await byCiba(), await byCiba()];
  const tries = ({ approvalUrl }) =>
    hooks.requests.filter(({ body }) => body.includes(idIn(approvalUrl))).length;
  await expect.poll(() => tries(decided)).toBeGreaterThan(0);
  await review(member, decided.approvalUrl, 'deny');
  // One try may have been under way, and the other request's tries are the clock.
  const [before, openBefore] = [tries(decided), tries(open)];
  await expect.poll(() => tries(open)).toBeGreaterThan(openBefore + 2);
  expect(tries(decided)).toBeLessThanOrEqual(before + 1);
});

test('a step-up whose Mission is narrowed meanwhile goes on under the successor', async () => {
  const mission = await running();
  const { id } = mission;
  const proposal = await agent.stepUp(mission);
  const callback = await member.decide(proposal.approvalUrl);
  await tick(member, scene.url(`/missions/${id}/narrow`), 'documents.write');
  expect((await proposal.complete(callback)).id).toBe((await scene.record(id)).superseded_by);
});

test('policy does not approve an access request that a fresh intent shares', async () => {
  const intent = boardPacket({
    objects: ['board materials'],
    constraints: [],
    purpose: MEETING_PREP,
  });
  const mission = await running(intent);
  const supersedes = mission.id;
  const ahead = await byCiba({ ...intent, goal: 'Another goal' }, { supersedes });
  const wanted = { resource: stack.resources.calendar, actions: ['calendar.events.read'] };
  const request = await mission.requestAccess(wanted);
  const twin = await byCiba(
    { ...intent, objects: ['board materials', 'calendar context'] },
    { supersedes },
  );
  expect(twin.approvalUrl).toBe(request.approvalUrl);

  await review(member, ahead.approvalUrl, 'approve');
  await review(member, twin.approvalUrl);
  expect((await twin.wait()).id).toBe(idIn(twin.approvalUrl));
});

test("the agent's own page says that a denied step-up leaves the Mission running", async () => {
  const page = Promise.withResolvers();
  const deny = async (url) => page.resolve((await fetch(await member.decide(url, 'deny'))).text());
  const refused = agent.requestStepUp(await running(), {}, deny);
  await expect(refused).rejects.toMatchObject({ name: 'MissionDeniedError' });
  expect(await page.promise).toContain('The Mission itself goes on');
});

test('a question for an AAuth agent that is refused stays on the page', async () => {
  const stop = new AbortController();
  const answered = Promise.withResolvers();
  const proposed = aauthAgent().propose(QUERIES, {
    signal: stop.signal,
    onClarification: () => new Promise(() => {}),
    async onInteraction({ url }) {
      answered.resolve(await ask(member, await member.visit(url), 'Why? '.repeat(500)));
      stop.abort();
    },
  });
  await expect(proposed).rejects.toMatchObject({ name: 'AbortError' });
  const page = await answered.promise;
  expect(page.text).toMatch(/no more than 2,048 characters.*asks you to approve/s);
  expect(page.document.querySelector('#chat input[name=text]').getAttribute('value')).toContain(
    'Why? Why?',
  );
});

test('of two equal access requests, one can be taken back', async () => {
  const mission = await running();
  const [left, kept] = [
    await mission.requestAccess(finance()),
    await mission.requestAccess(finance()),
  ];
  await left.cancel();
  await review(member, kept.approvalUrl);
  await kept.wait();
  expect(mission.id).toBe(idIn(kept.approvalUrl));
  await expect(left.wait()).rejects.toMatchObject({ code: 'request_cancelled' });
});

test("a request does not collect what its twin's revision has made of it", async () => {
  const [{ id: supersedes }, intent] = [await running(), boardPacket({ goal: 'One goal' })];
  const [reviser, twin] = [
    await byCiba(intent, { supersedes }),
    await byCiba(intent, { supersedes }),
  ];
  await answerAt(member, reviser.approvalUrl, 'less', 'documents.write');
  const { clarification } = await reviser.wait().catch((error) => error);
  const revised = await byCiba(
    { ...intent, goal: 'Another' },
    { clarificationHandle: clarification.handle },
  );
  await review(member, revised.approvalUrl);
  expect((await revised.wait()).id).toBe(idIn(revised.approvalUrl));
  await expect(twin.wait()).rejects.toMatchObject({ code: 'request_cancelled' });
});

test('denying a link that was sent back does not send the browser to an agent that has left', async () => {
  const { approvalUrl } = await agent.propose(boardPacket());
  await answerAt(member, approvalUrl, 'less', 'documents.write');
  const page = await review(member, scene.url(`/approvals/${await newestProposal()}`), 'deny');
  expect(page.text).toContain('You denied it on');
});

test('a step-up for a Mission that has been revoked tells the agent so', async () => {
  const mission = await running();
  const proposal = await agent.stepUp(mission, { maxAge: 3600 });
  await parties.move(mission.id, 'revoke');
  const { location } = await member.visit(proposal.approvalUrl);
  await expect(proposal.complete(location)).rejects.toMatchObject({ state: 'revoked' });
});

test('a browser gets a page for a wrong address at every role, and a stray slash is forgiven', async () => {
  const browser = { headers: { accept: 'text/html' } };
  for (const role of [stack.resource_as, stack.person_server]) {
    expect(await send(`${role}/nothing`, browser)).toMatchObject({
      status: 404,
      body: expect.stringContaining('There is no page here'),
    });
    expect((await send(`${role}/nothing`)).body).toMatchObject({ error: 'not_found' });
  }
  await member.visit(scene.url('/missions'));
  expect((await member.open(scene.url('/missions/'), browser)).text).toContain('Your Missions');
});
