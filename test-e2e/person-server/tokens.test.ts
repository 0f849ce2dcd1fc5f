import { TestParty } from '@missionbound/aauth/testing';
import { decodeJwt } from 'jose';
import { TOTP } from 'otpauth';
import { afterAll, describe, expect, test } from 'vitest';
import { bodyOf } from '../clients/oauth-client.js';
import { UserAgent } from '../clients/user-agent.js';
import { authorityOf } from '../stack/test-stack.js';
import { ANALYTICS, decide, FEEDBACK, refusal, useScene } from './scene.js';

const MFA = 'urn:missionbound:acr:mfa';
const now = () => Math.floor(Date.now() / 1000);

/** Providers whose Missions policy treats differently. */
const providers = {};
const SETTINGS = {
  counted: {
    bounds: {
      max_calls: { scope: 'derivation', count: 1 },
      max_duration: 'PT1H',
      assurance_level: 'nist_aal1',
      risk_tier: 'high',
    },
  },
  brief: { missions: { max_lifetime: 'PT2M', actions: [FEEDBACK] } },
  reviewed: { purpose: 'urn:example:mission:payment-run' },
};
afterAll(() => Promise.all(Object.values(providers).map((provider) => provider.stop())));

const scene = useScene('mas', async (settings, { provider, resource }) => {
  const own = settings['person-server'];
  for (const [name, policy] of Object.entries(SETTINGS)) {
    providers[name] = await TestParty.start();
    own.agent_providers.push({
      ...own.agent_providers[0],
      issuer: providers[name].issuer,
      ...policy,
    });
  }
  const { person_servers } = authorityOf(settings);
  person_servers.push({ ...person_servers[0], issuer: providers.reviewed.issuer });
  const client_id = `aauth:careful@${new URL(provider.issuer).host}`;
  const { catalog, step_up } = authorityOf(settings);
  authorityOf(settings).step_up = [
    ...step_up,
    { client_id, resource: resource.issuer, acr_values: [MFA] },
  ];
  const listed = catalog.resources.find((api) => api.resource === resource.issuer);
  Object.assign(listed, {
    enforces: ['period'],
    actions: { ...listed.actions, 'report:read': 'Read' },
  });
  const grant = {
    resource: resource.issuer,
    actions: ['report:read'],
    constraints: { period: 'Q2' },
  };
  catalog.objects.push({ names: ['Q2 report'], grants: [grant] });
  own.tools.push({ name: 'ReportReader', description: 'Read the report', object: 'Q2 report' });
});

describe('a token request', () => {
  test('is refused unless its resource token is for this agent, key and mission', async () => {
    const agent = await scene.running();
    const { mission, signer } = agent;
    for (const [claims, error, detail] of [
      [
        { agent: `aauth:other@${signer.id.split('@')[1]}` },
        'invalid_resource_token',
        'another agent',
      ],
      [{ agent_jkt: 'other' }, 'invalid_resource_token', 'another key'],
      [{ exp: now() - 1 }, 'expired_resource_token', 'expired'],
      [{ aud: providers.brief.issuer }, 'invalid_resource_token', 'aud'],
      [
        { mission: { ...mission, approver: 'https://ps.example' } },
        'invalid_resource_token',
        'approver',
      ],
      [{ mission: undefined }, 'invalid_request', 'only under a mission'],
    ])
      expect(await agent.token(FEEDBACK, claims)).toMatchObject(refusal(400, error, detail));
    expect(await agent.token(FEEDBACK, {}, { upstream_token: 'a' })).toMatchObject(
      refusal(400, 'invalid_request', 'call chaining'),
    );
    expect(await agent.token('other:read')).toMatchObject(
      refusal(403, 'denied', 'cannot be added'),
    );
  });

  test('is refused when replayed, altered, or from a sub-agent or a provider that is not listed', async () => {
    const agent = await scene.running();
    const url = `${scene.stack.person_server}/token`;
    const signed = await agent.signer.sign(url, {
      json: { resource_token: await agent.resourceToken(FEEDBACK) },
    });
    const outcome = async (init) => {
      const { status, headers } = await fetch(url, init);
      return [status, headers.get('signature-error')];
    };
    const refused = [401, expect.stringContaining('invalid_signature')];
    expect(await outcome({ ...signed, body: '{}' })).toEqual(refused);
    expect(await outcome(signed)).toEqual([200, null]);
    expect(await outcome(signed)).toEqual(refused);

    const helper = await scene.agent({ claims: { parent_agent: agent.signer.id } });
    expect(await helper.propose()).toMatchObject(refusal(400, 'invalid_agent_token', 'sub-agent'));
    const stranger = await scene.agent({ provider: scene.accessServer });
    expect(await stranger.propose()).toMatchObject(refusal(401, 'invalid_jwt'));
  });

  test('gives nothing that outlives the Mission or the agent token, or that its provider rules out', async () => {
    const expOf = async (agent) => decodeJwt((await agent.token()).body.auth_token).exp;
    const exp = now() + 60;
    expect(await expOf(await scene.running(undefined, { claims: { exp } }))).toBe(exp);
    const agent = await scene.running(undefined, { provider: providers.brief });
    expect(await expOf(agent)).toBe(Date.parse(JSON.parse(agent.blob).expires_at) / 1000);
    expect(await agent.token(ANALYTICS)).toMatchObject(refusal(403, 'denied', 'cannot be added'));
  });

  test('is held to bounds, and gets no authority whose constraints a scope would drop', async () => {
    const counted = await scene.running(undefined, { provider: providers.counted });
    expect(decodeJwt((await counted.token()).body.auth_token).exp).toBeLessThanOrEqual(now() + 60);
    expect((await counted.token()).body).toMatchObject({
      error: 'denied',
      mission_constraint: 'max_calls',
    });
    const agent = await scene.running(['ReportReader']);
    expect(JSON.parse(agent.blob).approved_tools).toEqual([]);
    expect(await agent.token('report:read')).toMatchObject(refusal(403, 'denied', 'constraints'));
  });

  test('is refused for an evicted key, though its provider may vouch for a new one', async () => {
    const agent = await scene.running();
    await agent.token();
    const page = await scene.member.visit(
      `${scene.stack.authorization_server}/account/missions/${agent.id}`,
    );
    await scene.member.submit(page, 'form[action$=evict] button');
    const rekeyed = Object.assign(await scene.agent({ name: agent.name }), {
      mission: agent.mission,
    });
    for (const answer of [await agent.token(), await agent.post('/audit', { action: 'Read' })])
      expect(answer.body).toMatchObject({ error: 'denied', actor_revoked: true });
    expect((await rekeyed.token()).status).toBe(200);
  });

  test('waits for the sign-in that policy demands', async () => {
    const agent = await scene.running(undefined, { name: 'careful' });
    const asked = await agent.token();
    expect(asked).toMatchObject({ status: 202, requirement: 'interaction' });
    const person = new UserAgent(scene.stack.users.member);
    const weak = await person.visit(asked.link);
    const challenge = await person.submit(weak, 'button[name=move]', { move: 'accept' });
    expect((await asked.poll()).status).toBe(202);

    const code = new TOTP({ secret: person.account.totp_secret }).generate();
    const strong = await person.submit(challenge, 'input[name=code]', { code });
    await person.submit(strong, 'button[name=move]', { move: 'accept' });
    expect((await asked.poll()).status).toBe(200);
    expect((await agent.token()).status).toBe(200);
  });

  test('needs a mission that an administrator has approved too, where policy says so', async () => {
    const proposed = await (await scene.agent({ provider: providers.reviewed })).propose();
    const { url } = await decide(scene.member, proposed);
    expect(await proposed.poll()).toMatchObject({ status: 202, requirement: 'approval' });
    await decide(scene.admin, { link: url });
    expect((await proposed.poll()).status).toBe(200);
  });
});

test('a Person Server can neither act for a person nor derive from an OAuth Mission', async () => {
  const { stack, parties } = scene;
  const assertion = await providers.reviewed.sign('projection-issuer+jwt', {
    aud: stack.mission_authority,
    exp: now() + 120,
  });
  const own = {
    tenant: 'example-corp',
    subject: 'demo-member',
    mission_id: (await parties.mission()).id,
  };
  const perform = async (operation, call) => {
    const response = await fetch(`${stack.mission_authority}/projection/${operation}`, {
      method: 'POST',
      headers: { authorization: `Bearer ${assertion}`, 'content-type': 'application/json' },
      body: JSON.stringify([{ ...own, ...call }]),
    });
    return (await response.json())[0].refusal?.message;
  };
  expect(await perform('decide', { move: 'approve', consent_rendering_hash: 'a' })).toContain(
    'may not ask',
  );
  for (const type of ['access_token', 'aauth_token']) {
    const credential = { type, grant_type: 'any', jti: type, jkt: 'key', exp: now() + 60 };
    const call = { client_id: 'demo-agent', policy: {}, request: {}, with_approved: false };
    expect(
      await perform('derive', { ...call, credential, audience: stack.authorization_server }),
    ).toContain('no other Mission does');
  }
});

describe('federation', () => {
  const accepted = (requirement, location = '/pending') =>
    new Response('{}', {
      status: 202,
      headers: { location, 'retry-after': '0', 'aauth-requirement': `requirement=${requirement}` },
    });
  /** Gives an agent, and a way to ask while the access server answers as told. */
  async function federating() {
    const { accessServer, resource } = scene;
    const { metadata, routes, requests } = accessServer.server;
    metadata.token_endpoint = `${accessServer.issuer}/token`;
    const agent = await scene.running();
    const grant = (claims) => async () => {
      const own = {
        aud: resource.issuer,
        scope: FEEDBACK,
        mission: agent.mission,
        exp: now() + 60,
      };
      return Response.json({
        auth_token: await accessServer.authToken(agent.signer, { ...own, ...claims }),
      });
    };
    const token = (first, later, scope = FEEDBACK) => {
      requests.length = 0;
      routes.set('/token', first).set('/pending', later);
      return agent.token(scope, { aud: accessServer.issuer });
    };
    const sent = (path) => requests.filter(({ url }) => url.pathname === path);
    return { agent, grant, token, sent };
  }

  test("passes the gate, tells the access server the gate's expiry, and answers its call for claims", async () => {
    const { agent, grant, token, sent } = await federating();
    const { body } = await token(() => accepted('claims'), grant());
    expect(decodeJwt(body.auth_token).iss).toBe(scene.accessServer.issuer);
    const { credential } = (await scene.parties.log(agent.id)).at(-1);
    expect(credential).toMatchObject({ type: 'aauth_token', audience: scene.accessServer.issuer });
    expect(JSON.parse(sent('/token')[0].body)).toMatchObject({
      agent_token: agent.signer.token,
      not_after: credential.exp,
    });
    expect(JSON.parse(sent('/pending')[0].body)).toEqual({
      sub: decodeJwt((await agent.token()).body.auth_token).sub,
      tenant: 'example-corp',
    });

    expect((await token(grant(), undefined, ANALYTICS)).status).toBe(202);
    expect(sent('/token')).toEqual([]);
  });

  test('withholds a token that is not the one that was asked for', async () => {
    const { agent, grant, token } = await federating();
    const other = await scene.agent();
    for (const [claims, detail] of [
      [{ scope: `${FEEDBACK} ${ANALYTICS}` }, 'wider'],
      [{ scope: undefined, sub: 'someone' }, 'wider'],
      [{ exp: now() + 3000 }, 'outlive'],
      [{ agent: other.signer.id }, 'another agent'],
      [{ cnf: { jwk: other.signer.key.publicJwk } }, 'another key'],
      [{ aud: 'https://other.example' }, 'aud'],
      [{ act: { agent: other.signer.id } }, 'delegation'],
      [{ mission: { ...agent.mission, s256: 'A'.repeat(43) } }, 'another mission'],
    ])
      expect(await token(grant(claims))).toMatchObject(refusal(403, 'denied', detail));
  });

  test('passes on a refusal and an outage, and follows no Location to another origin', async () => {
    const { token } = await federating();
    const refuse = () => Response.json({ error: 'denied', detail: 'Not here' }, { status: 403 });
    expect(await token(refuse)).toMatchObject(refusal(403, 'denied', 'Not here'));
    expect(await token(() => new Response(null, { status: 500 }))).toMatchObject(
      refusal(503, 'temporarily_unavailable'),
    );
    const elsewhere = () => accepted('claims', `${providers.brief.issuer}/pending`);
    expect(await token(elsewhere)).toMatchObject(refusal(403, 'denied', 'own origin'));
  });

  test("waits for the access server's approval, and passes the gate again before it collects", async () => {
    const [kept, stopped] = [await federating(), await federating()];
    const late = await stopped.token(() => accepted('approval'));
    const asked = await kept.token(() => accepted('approval'), kept.grant());
    expect(asked).toMatchObject({ status: 202, requirement: 'approval' });
    bodyOf(await scene.parties.api('POST', `/missions/${stopped.agent.id}/revoke`));

    const wait = { headers: { prefer: 'wait=20' } };
    const [refused, granted] = await Promise.all([late.poll(wait), asked.poll(wait)]);
    expect(refused).toMatchObject(refusal(403, 'mission_terminated'));
    expect(granted.body.auth_token).toEqual(expect.any(String));
    expect(kept.sent('/pending')).toHaveLength(1);
  });
});
