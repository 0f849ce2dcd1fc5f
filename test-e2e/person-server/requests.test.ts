import { decodeJwt } from 'jose';
import { describe, expect, test } from 'vitest';
import { bodyOf } from '../clients/oauth-client.js';
import { ANALYTICS, ask, decide, FEEDBACK, refusal, respond, useScene } from './scene.js';

const scene = useScene('as');
const stateOf = async (id) => bodyOf(await scene.parties.api('GET', `/missions/${id}`)).state;
const consolePage = (path, person = scene.member) =>
  person.visit(`${scene.stack.authorization_server}/account/${path}`);

describe('an interaction code', () => {
  test('works once, however it is typed, and only in its tenant', async () => {
    const { link, code, url } = await (await scene.agent()).propose();
    expect(code).toMatch(/^([0-9A-HJKMNP-TV-Z]{4}-?){3}$/);
    expect((await scene.outsider.visit(link)).status).toBe(410);
    const typed = code.toLowerCase().replaceAll('-', '').replaceAll('0', 'o').replaceAll('1', 'l');
    expect((await scene.member.visit(`${url}?code=${typed}`)).text).toContain(
      'asks you to approve',
    );
    expect(await scene.member.visit(link)).toMatchObject({
      status: 410,
      text: expect.stringContaining('already entered this code'),
    });
  });

  test('ends its request after five wrong tries, and a person is stopped after ten', async () => {
    const proposed = await (await scene.agent()).propose();
    const wrong = `${proposed.url}?code=${proposed.code.slice(0, 5)}0000-0000`;
    for (let tries = 0; tries < 5; tries++)
      expect((await scene.admin.visit(wrong)).status).toBe(410);
    expect((await scene.member.visit(proposed.link)).status).toBe(410);
    expect(await proposed.poll()).toMatchObject(refusal(410, 'invalid_code', 'too often'));

    await scene.outsider.visit(proposed.url);
    // There are enough requests for two windows, in case one ends meanwhile.
    const guesses = await Promise.all(
      Array.from({ length: 21 }, () => scene.outsider.visit(wrong)),
    );
    expect(new Set(guesses.map(({ status }) => status))).toEqual(new Set([410, 429]));
  });
});

describe('an agent', () => {
  test('belongs to the first person who approves, until it is disconnected', async () => {
    const { member, admin } = scene;
    const agent = await scene.agent();
    const [first, second] = [await agent.propose(), await agent.propose()];
    const anothers = await admin.visit(second.link);
    await decide(member, first);
    agent.keep(await first.poll());
    const taken = { status: 403, text: expect.stringContaining('works for someone else') };
    expect(
      await admin.submit(anothers, 'button[name=decision]', { decision: 'approve' }),
    ).toMatchObject(taken);
    expect(await admin.visit((await agent.propose()).link)).toMatchObject(taken);

    await member.submit(
      await consolePage(`missions/${agent.id}`),
      'form[action$=disconnect] button',
    );
    expect(await agent.token()).toMatchObject(refusal(403, 'mission_terminated'));
    await admin.submit(anothers, 'button[name=decision]', { decision: 'approve' });
    expect((await second.poll()).status).toBe(200);
  });

  test('that cannot send anyone to a link needs a person already, who finds it in the console', async () => {
    const agent = await scene.agent();
    const mute = () => agent.propose(undefined, { capabilities: [] });
    expect(await mute()).toMatchObject(refusal(403, 'user_unreachable'));
    await agent.start();
    const proposed = await mute();
    expect(proposed).toMatchObject({ status: 202, requirement: 'approval' });
    const list = await consolePage('approvals');
    const link = new URL(list.document.querySelector('.list a').getAttribute('href'), list.url);
    await decide(scene.member, { link });
    expect((await proposed.poll()).status).toBe(200);
  });

  test("reaches neither another's pending request nor its mission", async () => {
    const [owner, other] = [await scene.running(), await scene.agent()];
    const asked = await owner.token(ANALYTICS);
    for (const method of ['GET', 'DELETE'])
      expect(await other.send(asked.location, { method })).toMatchObject(refusal(404, 'not_found'));
    other.mission = owner.mission;
    expect(await other.token()).toMatchObject(refusal(400, 'invalid_request', 'no such mission'));
    expect((await other.send(`/mission/${owner.mission.s256}`)).status).toBe(400);
    expect((await asked.poll()).status).toBe(202);
  });
});

describe('a proposal', () => {
  test('needs a tool that the Person Server knows', async () => {
    expect(await (await scene.agent()).propose(['WebSearch'])).toMatchObject(
      refusal(400, 'invalid_request', 'FeedbackReader, AnalyticsReader'),
    );
  });

  test('is approved without the tools that the person strikes out', async () => {
    const { member } = scene;
    const agent = await scene.agent();
    const proposed = await agent.propose(['FeedbackReader', 'AnalyticsReader']);
    const { url } = await member.visit(proposed.link);
    const form = await member.visit(`${url.origin}${url.pathname}/strike-out`);
    const boxes = form.document
      .querySelectorAll('input[type=checkbox]')
      .map((box) => box.getAttribute('name'));
    const strike = (...scopes) =>
      member.submit(form, 'button[value=clarify]', {
        decision: 'clarify',
        ...Object.fromEntries(
          scopes.map((scope) => [boxes.find((box) => box.endsWith(scope)), 'on']),
        ),
      });
    expect((await strike(FEEDBACK, ANALYTICS)).text).toContain('Nothing would be left');

    const smaller = await strike(ANALYTICS);
    await member.submit(smaller, 'button[name=decision]', { decision: 'approve' });
    const { body } = agent.keep(await proposed.poll());
    expect(body.approved_tools.map((tool) => tool.name)).toEqual(['FeedbackReader']);
    expect((await agent.token(ANALYTICS)).status).toBe(202);
  });

  test('is answered to exactly one of many polls', async () => {
    const proposed = await (await scene.agent()).propose();
    await decide(scene.member, proposed);
    const polls = await Promise.all(Array.from({ length: 6 }, () => proposed.poll()));
    expect(polls.map(({ status }) => status).sort()).toEqual([200, 410, 410, 410, 410, 410]);
  });
});

describe("the person's question", () => {
  test('reaches the agent, whose answer is shown as text, for five rounds', async () => {
    const { member } = scene;
    const proposed = await (await scene.agent()).propose();
    const answer = (clarification_response) =>
      proposed.poll({ json: { action: 'clarification_response', clarification_response } });
    const page = await member.visit(proposed.link);
    expect(await answer('Unasked')).toMatchObject(refusal(400, 'invalid_request', 'No question'));
    expect((await proposed.poll({ json: { action: 'other' } })).status).toBe(400);

    for (let round = 1; round <= 5; round++) {
      await ask(member, page, `Why ${round}?`);
      expect(await proposed.poll()).toMatchObject({
        requirement: 'clarification',
        body: { clarification: `Why ${round}?`, timeout: expect.any(Number) },
      });
      expect((await answer(`<i>Because</i> ${round}`)).status).toBe(202);
    }
    expect((await member.visit(page.url)).text).toContain('<i>Because</i> 5');
    expect((await ask(member, page, 'And?')).text).toContain('No more than 5 questions');
  });

  test('can be met with a smaller request, which replaces the first', async () => {
    const agent = await scene.running();
    const asked = await agent.token(ANALYTICS);
    const page = await ask(scene.member, await scene.member.visit(asked.link), 'Must you?');
    const update = async (scope, claims) =>
      asked.poll({
        json: {
          action: 'updated_request',
          resource_token: await agent.resourceToken(scope, claims),
        },
      });
    expect(await update(FEEDBACK, { agent_jkt: 'other' })).toMatchObject(
      refusal(400, 'invalid_resource_token'),
    );
    expect((await asked.poll()).requirement).toBe('clarification');

    expect((await update(FEEDBACK)).status).toBe(202);
    expect(decodeJwt((await asked.poll()).body.auth_token).scope).toBe(FEEDBACK);
    expect((await scene.member.visit(page.url)).text).toContain('The agent replaced it');
  });

  test('can be met by cancelling, which spares a twin request', async () => {
    const agent = await scene.running();
    const [asked, twin] = [await agent.token(ANALYTICS), await agent.token(ANALYTICS)];
    const page = await ask(scene.member, await scene.member.visit(asked.link), 'Must you?');
    expect((await asked.poll({ method: 'DELETE' })).status).toBe(204);
    expect((await asked.poll()).status).toBe(410);
    expect((await scene.member.visit(page.url)).text).toContain('asks you to approve');
    await twin.poll({ method: 'DELETE' });
    expect((await scene.member.visit(page.url)).text).toContain('The agent withdrew its request');
  });
});

describe('under a mission', () => {
  test('an approved tool is permitted at once, and the person decides on any other action', async () => {
    const agent = await scene.running();
    const permit = (action) =>
      agent.post('/permission', { action, parameters: { to: 'the board' } });
    expect((await permit('FeedbackReader')).body).toEqual({ permission: 'granted' });

    const [mail, analytics] = [await permit('SendEmail'), await permit('AnalyticsReader')];
    expect((await consolePage('approvals')).text).toContain(
      `${agent.signer.id} asks your permission`,
    );
    const page = await respond(scene.member, mail, 'accept');
    expect(page.text).toContain('to: the board');
    expect((await scene.admin.visit(page.url)).status).toBe(404);
    await respond(scene.member, analytics, 'decline');
    expect((await mail.poll()).body).toEqual({ permission: 'granted' });
    expect((await analytics.poll()).body).toMatchObject({ permission: 'denied' });
  });

  test('the person answers questions, and links are not relayed', async () => {
    const agent = await scene.running();
    const asked = await agent.post('/interaction', {
      type: 'question',
      question: 'Which quarter?',
    });
    await respond(scene.member, asked, 'accept', 'The second');
    expect((await asked.poll()).body).toEqual({ answer: 'The second' });
    expect(
      await agent.post('/interaction', { type: 'payment', url: 'https://pay.example', code: 'A' }),
    ).toMatchObject(refusal(424, 'interaction_unavailable'));
  });

  test('only the person completes it', async () => {
    const agent = await scene.running();
    const report = () => agent.post('/interaction', { type: 'completion', summary: 'All read' });
    const early = await report();
    await respond(scene.member, early, 'decline');
    expect(await early.poll()).toMatchObject(refusal(403, 'denied'));
    expect(await stateOf(agent.id)).toBe('active');

    const done = await report();
    await respond(scene.member, done, 'accept');
    expect((await done.poll()).status).toBe(200);
    expect(await stateOf(agent.id)).toBe('completed');
    expect(await agent.token()).toMatchObject(refusal(403, 'mission_terminated'));
  });

  test("everything is logged in order, and its words are for the Mission's person", async () => {
    const agent = await scene.running();
    await agent.token(FEEDBACK, {}, { justification: 'For the summary' });
    await agent.post('/permission', { action: 'FeedbackReader' });
    const audited = await agent.post('/audit', {
      action: 'FeedbackReader',
      result: { records: 12 },
    });
    expect(audited.status).toBe(201);

    const log = await scene.parties.log(agent.id);
    expect(log.map(({ event_type }) => event_type)).toEqual([
      'mission.proposed',
      'mission.activated',
      'aauth.token',
      'credential.issued',
      'aauth.permission',
      'aauth.permission.accepted',
      'aauth.action',
    ]);
    expect(JSON.stringify(log)).not.toContain('For the summary');
    expect((await consolePage(`missions/${agent.id}`)).text).toMatch(
      /records: 12.*For the summary/s,
    );
    const reviewed = await consolePage(`organization/missions/${agent.id}`, scene.admin);
    expect(reviewed.text).toContain('Action reported');
    expect(reviewed.text).not.toContain('For the summary');
  });
});

test('a restart loses nothing, and requests are limited in number and in time', async () => {
  const [busy, agent] = [await scene.agent(), await scene.running()];
  const [earlier] = [await busy.propose(), await busy.propose()];
  await scene.stack.reconfigure('person-server', (own) =>
    Object.assign(own, { max_pending: 2, lifetimes: { interaction: 2 } }),
  );
  const unseen = await agent.propose();
  const opened = await agent.post('/permission', { action: 'Mail' });
  await scene.member.visit(opened.link);
  expect(await busy.propose()).toMatchObject(refusal(429, 'slow_down', '2 requests pending'));
  await decide(scene.member, earlier);
  expect((await earlier.poll()).status).toBe(200);

  const end = async (request) => {
    const answer = await request.poll({ headers: { prefer: 'wait=20' } });
    return answer.status === 202 ? end(request) : answer;
  };
  expect(await Promise.all([unseen, opened].map(end))).toMatchObject([
    refusal(408, 'expired'),
    refusal(403, 'abandoned'),
  ]);
  expect((await scene.member.visit(unseen.link)).status).toBe(408);
});
