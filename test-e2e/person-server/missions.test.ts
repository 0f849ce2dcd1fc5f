import { createHash } from 'node:crypto';
import { createRemoteJWKSet, decodeJwt, jwtVerify } from 'jose';
import { describe, expect, test } from 'vitest';
import { bodyOf } from '../clients/oauth-client.js';
import { TOPOLOGIES } from '../stack/test-stack.js';
import { ANALYTICS, DESCRIPTION, decide, FEEDBACK, refusal, useScene } from './scene.js';

describe.each(TOPOLOGIES)('an AAuth mission in topology %s', (topology) => {
  const scene = useScene(topology);
  const record = async (id) => bodyOf(await scene.parties.api('GET', `/missions/${id}`));

  test('is approved by its person, hashed as served, and gives auth tokens through the gate', async () => {
    const { stack, member, resource, parties } = scene;
    const agent = await scene.agent();
    const proposed = await agent.propose(['FeedbackReader', 'WebSearch']);
    expect(proposed).toMatchObject({ status: 202, requirement: 'interaction' });
    expect(await proposed.poll()).toMatchObject({ status: 202, code: proposed.code });

    const page = await member.visit(proposed.link);
    for (const text of [DESCRIPTION, proposed.code, 'This agent is new', 'The tool “WebSearch”'])
      expect(page.text).toContain(text);
    expect(page.html).not.toContain('<b>');
    expect((await proposed.poll()).body).toEqual({ status: 'interacting' });
    await member.submit(page, 'button[name=decision]', { decision: 'approve' });

    const { body, bytes } = agent.keep(await proposed.poll());
    const s256 = createHash('sha256').update(bytes).digest('base64url');
    expect(agent.mission).toEqual({ approver: stack.person_server, s256 });
    expect(body).toMatchObject({
      approver: stack.person_server,
      agent: agent.signer.id,
      description: DESCRIPTION,
      approved_tools: [{ name: 'FeedbackReader', description: 'Read customer feedback records' }],
    });
    expect(await proposed.poll()).toMatchObject(refusal(410, 'gone'));

    const metadata = await (
      await fetch(`${stack.person_server}/.well-known/aauth-person.json`)
    ).json();
    const { payload } = await jwtVerify(
      (await agent.token()).body.auth_token,
      createRemoteJWKSet(new URL(metadata.jwks_uri)),
      { typ: 'aa-auth+jwt', issuer: stack.person_server, audience: resource.issuer },
    );
    expect(payload).toMatchObject({
      dwk: 'aauth-person.json',
      agent: agent.signer.id,
      scope: FEEDBACK,
      mission: agent.mission,
      cnf: { jwk: agent.signer.key.publicJwk },
    });
    expect(payload.sub).not.toContain('member');
    expect(decodeJwt((await agent.token()).body.auth_token).sub).toBe(payload.sub);
    expect((await parties.log(agent.id)).map(({ credential }) => credential)).toContainEqual(
      expect.objectContaining({ type: 'aauth_token', jti: payload.jti, exp: payload.exp }),
    );
  });

  test('is unchanged when a scope outside it is declined, and another can be proposed', async () => {
    const agent = await scene.running();
    const [before, first] = [await record(agent.id), agent.mission];
    const asked = await agent.token(ANALYTICS);
    expect(asked).toMatchObject({ status: 202, requirement: 'interaction' });
    await decide(scene.member, asked, 'deny');
    expect(await asked.poll()).toMatchObject(refusal(403, 'denied', 'declined'));
    expect(await record(agent.id)).toEqual(before);
    expect((await agent.token()).status).toBe(200);

    await agent.start(['FeedbackReader', 'AnalyticsReader']);
    expect(agent.mission.s256).not.toBe(first.s256);
    expect((await agent.token(ANALYTICS)).status).toBe(200);
  });

  test('gets no token for a scope that is only partly inside it', async () => {
    const agent = await scene.running();
    expect(await agent.token(`${FEEDBACK} ${ANALYTICS}`)).toMatchObject({
      status: 202,
      requirement: 'interaction',
    });
    expect(await agent.token(`${FEEDBACK} openid`)).toMatchObject(
      refusal(403, 'denied', 'cannot be added'),
    );
  });

  test('gets a successor when such a scope is approved, and keeps its blob and its s256', async () => {
    const agent = await scene.running();
    const asked = await agent.token(ANALYTICS, {}, { justification: 'The trends need it' });
    const page = await scene.member.visit(asked.link);
    expect(page.text).toContain('The trends need it');
    await asked.poll();
    const waiting = asked.poll({ headers: { prefer: 'wait=20' } });
    await scene.member.submit(page, 'button[name=decision]', { decision: 'approve' });

    const { auth_token } = (await waiting).body;
    expect(decodeJwt(auth_token)).toMatchObject({ scope: ANALYTICS, mission: agent.mission });
    const { superseded_by } = await record(agent.id);
    expect(await record(superseded_by)).toMatchObject({ state: 'active', protocol: 'aauth' });
    expect((await agent.send(`/mission/${agent.mission.s256}`)).bytes).toEqual(agent.blob);
    expect((await agent.token(`${FEEDBACK} ${ANALYTICS}`)).status).toBe(200);

    await scene.parties.move(superseded_by, 'revoke');
    expect(await agent.token()).toMatchObject(refusal(403, 'mission_terminated'));
  });

  test('is listed beside OAuth Missions, where suspending is not terminating and revoking is', async () => {
    const { member, parties, stack } = scene;
    const [agent, oauth] = [await scene.running(), await parties.mission()];
    const list = () => member.visit(`${stack.authorization_server}/account/missions`);
    const press = async (move) =>
      member.submit(await list(), `form[action$="/${agent.id}/${move}"] button`);
    const { document } = await list();
    expect(document.getElementById(agent.id).text).toContain('AAuth');
    expect(document.getElementById(oauth.id).text).toContain('OAuth');

    const asked = await agent.token(ANALYTICS);
    await press('suspend');
    expect(await agent.token()).toMatchObject(refusal(403, 'mission_suspended'));
    expect((await asked.poll()).status).toBe(202);
    await press('resume');
    expect((await agent.token()).status).toBe(200);

    await press('revoke');
    const terminated = { error: 'mission_terminated', mission_status: 'terminated' };
    for (const answer of [
      await agent.token(),
      await asked.poll(),
      await agent.post('/permission', { action: 'FeedbackReader' }),
      await agent.post('/audit', { action: 'FeedbackReader' }),
      await agent.post('/interaction', { type: 'completion' }),
    ]) {
      expect(answer).toMatchObject({ status: 403, body: terminated });
      expect(answer.headers.get('content-type')).toContain('application/problem+json');
    }
  });
});
