import { GRANT_TYPES } from '@missionbound/oauth';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { startServer } from '../../testing/flow.fixture.js';

let server;
beforeAll(async () => {
  server = await startServer({
    approvals: { rules: [{ client_id: 'reviewed', administrator: true }], pending_seconds: 3600 },
  });
});
afterAll(() => server.stop());

const answerOf = ({ location }) => Object.fromEntries(new URL(location).searchParams);
const recordOf = (mission_id) => server.authority.read({ mission_id, tenant: 'acme' });
const move = (mission_id, move) =>
  server.authority.move({ mission_id, move, tenant: 'acme', subject: 'user' });

/** A link whose page is open. */
async function link(client?, key?) {
  const request = await server.push(client, {}, undefined, key);
  const page = await server.visit(request.url);
  return { ...request, page, id: await server.newestMission() };
}

describe('a link', () => {
  test('takes a decision that was made elsewhere to the client, without asking again', async () => {
    const { id, url, redeem } = await link();
    await server.decide(id, { move: 'approve' });
    expect((await redeem(await server.open(url))).mission.id).toBe(id);
  });

  test('gives one grant, however many browsers have carried its answer', async () => {
    const { url, approve, redeem } = await link();
    const first = await approve();
    await server.submit(await server.open(`${server.issuer}/account/approvals`));
    const second = await server.visit(`${url}&view=answer`);
    expect(answerOf(second).code).not.toBe(answerOf(first).code);

    const answers = await Promise.all([redeem(first), redeem(second)]);
    expect(answers.map(({ error }) => error).sort()).toEqual(['invalid_grant', undefined]);
    const again = await server.open(`${url}&view=answer`);
    expect(again).toMatchObject({
      status: 400,
      html: expect.stringContaining('already been answered'),
    });
  });

  test('does not pass a stale Deny off as recorded', async () => {
    const { id, page } = await link();
    await server.decide(id, { move: 'approve' });
    const late = await server.submit(page, { decision: 'deny' });
    expect(late).toMatchObject({ status: 409, location: null });
    expect(late.html).toMatch(/has already been approved.*Return to agent/s);
  });

  test('tells the client that it was stopped, which is no denial', async () => {
    const { id, url } = await link();
    await server.decide(id, { move: 'clarify', struck: [{ entry: 1, action: 's' }] });
    await server.authority.stop({
      tenant: 'acme',
      subject: 'user',
      of_subject: 'user',
      move: 'revoke',
    });
    expect(answerOf(await server.open(url))).toMatchObject({
      error: 'access_denied',
      request_status: 'cancelled',
    });
  });

  test('reloads itself when it expires, and so tells the client', async () => {
    const { page } = await link();
    const [, seconds, url] = page.headers.get('refresh').match(/^(\d+); url=(.+)$/);
    expect(seconds).toBe('601');
    server.clock.advance(601);
    expect(answerOf(await server.open(url))).toMatchObject({ error: 'expired_token' });
  });

  test('is withdrawn once it has told the client that nobody can be asked', async () => {
    const { url } = await server.push('agent', { prompt: 'none' });
    const id = await server.newestMission();
    expect(answerOf(await server.open(url)).error).toMatch(/_required$/);
    expect((await recordOf(id)).approval.status).toBe('cancelled');
  });

  test('keeps its approval when a sign-in fails in the browser that would deliver it', async () => {
    const { id, url, approve, redeem } = await link();
    const answer = await approve();
    const failed = await server.open(`${url}&view=answer&sign_in_failed=login_required`);
    expect(failed).toMatchObject({ status: 400, location: null });
    expect((await redeem(answer)).mission.id).toBe(id);
  });

  test('delivers a decision that was made in time when its page reloads at the expiry', async () => {
    const { id, page, redeem } = await link();
    await server.decide(id, { move: 'approve' });
    server.clock.advance(601);
    const answer = await server.open(page.headers.get('refresh').split('url=')[1]);
    expect((await redeem(answer)).mission.id).toBe(id);
  });

  test('holds an approval from elsewhere to the sign-in that it demands', async () => {
    await server.push('agent', { acr_values: 'urn:missionbound:acr:mfa' });
    const approval = server.decide(await server.newestMission(), { move: 'approve' });
    await expect(approval).rejects.toMatchObject({ code: 'insufficient_user_authentication' });
  });

  test('can be withdrawn long after it was sent back, and only with its key', async () => {
    const [other, { id, url }] = [await link(), await link()];
    await server.decide(id, { move: 'clarify', struck: [{ entry: 1, action: 's' }] });
    server.clock.advance(720);
    await expect.poll(async () => (await recordOf(other.id)).approval.closed_at).toBeDefined();
    const token = new URL(url).searchParams.get('request_uri');
    expect((await server.post('/revoke', { token }, 'agent', null)).error_description).toMatch(
      /bound to a key/,
    );
    await server.post('/revoke', { token });
    expect((await recordOf(id)).approval.status).toBe('cancelled');
  });

  test('is withdrawn by no other client', async () => {
    const { id, url } = await link();
    const token = new URL(url).searchParams.get('request_uri');
    expect((await server.post('/revoke', { token }, 'reviewed')).error_description).toMatch(
      /another client/,
    );
    expect((await recordOf(id)).state).toBe('pending_approval');
  });

  test('refuses to have everything struck out, and keeps the ticks', async () => {
    const { id, url } = await link();
    const everything = { decision: 'clarify', 'strike:0:read': 'on', 'strike:1:s': 'on' };
    const page = await server.submit(await server.open(`${url}&view=strike-out`), everything);
    expect(page).toMatchObject({
      status: 400,
      html: expect.stringContaining('Nothing would be left'),
    });
    expect(page.html.match(/ checked/g)).toHaveLength(2);
    expect((await recordOf(id)).approval.step).toBe('user');
  });
});

test('a code outlasts a suspension for as long as its client keeps trying', async () => {
  const { id, approve, redeem } = await link();
  const answer = await approve();
  await move(id, 'suspend');
  for (let tries = 0; tries < 15; tries++) {
    expect(await redeem(answer)).toMatchObject({ mission_state: 'suspended' });
    server.clock.advance(50);
  }
  await move(id, 'resume');
  expect((await redeem(answer)).mission.id).toBe(id);
});

test('a poll outlasts a suspension that is longer than the request could wait', async () => {
  const { auth_req_id } = await server.post('/backchannel-authentication', {
    scope: 'openid',
    login_hint: 'demo-user',
    mission_intent: server.intent(),
    requested_expiry: '30',
  });
  const poll = () => server.post('/token', { grant_type: GRANT_TYPES.ciba, auth_req_id });
  const id = await server.newestMission();
  await server.decide(id, { move: 'approve' });
  await move(id, 'suspend');
  for (let polls = 0; polls < 3; polls++) {
    expect(await poll()).toMatchObject({
      error: 'authorization_pending',
      mission_state: 'suspended',
    });
    server.clock.advance(500);
  }
  await move(id, 'resume');
  expect((await poll()).mission.id).toBe(id);
});

describe('nobody is left with a Mission that no agent holds', () => {
  test('a review is refused once the deferred code has expired', async () => {
    const { id, approve } = await link('reviewed', null);
    expect(answerOf(await approve()).expires_in).toBe('600');
    server.clock.advance(720);
    const review = server.decide(id, { move: 'approve', subject: 'reviewer', administrator: true });
    await expect(review).rejects.toThrow(/stopped waiting|has expired/);
    await expect
      .poll(async () => (await recordOf(id)).approval)
      .toMatchObject({
        status: 'expired',
        reason: 'The agent stopped waiting for an answer',
      });
  });

  test('an approval that is never collected is revoked, and one that was collected is not', async () => {
    const collected = await link();
    await collected.redeem(await collected.approve());
    const lost = await link();
    await lost.approve();
    server.clock.advance(720);
    await expect.poll(async () => (await recordOf(lost.id)).state).toBe('revoked');
    expect((await recordOf(collected.id)).state).toBe('active');
  });
});
