import { once } from 'node:events';
import { createServer } from 'node:http';
import { text } from 'node:stream/consumers';
import { createRemoteJWKSet, decodeJwt, jwtVerify } from 'jose';
import * as openid from 'openid-client';
import { afterAll, describe, expect, test } from 'vitest';
import { MEETING_PREP, PAYMENT_RUN, requestAccess, review } from '../clients/expansion.js';
import { bodyOf, newKey, sha256 } from '../clients/oauth-client.js';
import { boardPacket, grantType, tokenType } from '../clients/parties.js';
import { refusal } from '../clients/refusal.js';
import { authorityOf, TOPOLOGIES } from '../stack/test-stack.js';
import { useIssuer } from '../stack/use-stack.js';

const WIDER = ['board materials', 'calendar context', 'signing workflow', 'Q2 financials'];
const problemType = (name) => `urn:openid:authzen:access-request:error:${name}`;

describe.each(TOPOLOGIES)('expansion in topology %s', (topology) => {
  let stack;
  let parties;
  let hooks;
  let failures = 0;
  const received = [];
  const receiver = createServer(async (request, response) => {
    const body = await text(request);
    if (failures-- > 0) return response.writeHead(500).end();
    received.push({ path: request.url, token: request.headers.authorization.slice(7), body });
    response.writeHead(204).end();
  });
  afterAll(() => receiver.close());
  useIssuer(
    topology,
    (...ready) => {
      [stack, parties] = ready;
    },
    async (settings, { clients }) => {
      await once(receiver.listen(0, '127.0.0.1'), 'listening');
      hooks = `http://127.0.0.1:${receiver.address().port}`;
      Object.assign(authorityOf(settings).approvals, {
        webhooks: [{ tenant: 'example-corp', url: `${hooks}/approvers` }],
        callbacks: [{ client_id: clients.agent.client_id, url: `${hooks}/agent` }],
      });
    },
  );

  const record = async (id) => bodyOf(await parties.api('GET', `/missions/${id}`));
  const refusedFinance = async (mission) =>
    (await mission.idJag({ resource: stack.resources.finance, scope: 'query_financials' })).body;
  const askForFinance = async (mission, members?) =>
    requestAccess(await refusedFinance(mission), mission.key, members);
  const approved = async (request, user = parties.users.member) => {
    await review(user, request.body.task.links.review);
    return (await request.outcome()).result?.mission.id;
  };
  const notification = async (path, id) => {
    const find = () => received.find((one) => one.path === path && one.body.includes(id));
    await expect.poll(find).toBeDefined();
    const { token, body } = find();
    const { payload } = await jwtVerify(
      token,
      createRemoteJWKSet(new URL(`${stack.mission_authority}/jwks`)),
      { issuer: stack.mission_authority, audience: hooks + path, typ: 'mission-notification+jwt' },
    );
    expect(payload.body_sha256).toBe(sha256(body));
    return JSON.parse(body);
  };

  describe('by access request', () => {
    test('turns a requestable denial into a successor, under which the same grant goes on', async () => {
      const mission = await parties.mission();
      const denial = await refusedFinance(mission);
      expect(denial).toMatchObject({
        error: 'invalid_target',
        requestable_objects: ['Q2 financials'],
      });

      const request = await requestAccess(denial, mission.key);
      expect(request).toMatchObject({ status: 202, body: { task: { status: 'pending' } } });
      expect((await mission.refresh()).status).toBe(200);

      const successor = await approved(request);
      expect(await record(successor)).toMatchObject({ state: 'active', supersedes: mission.id });
      expect((await record(successor)).disclosure.notices).toMatchObject([
        { code: 'constraint_narrowed' },
      ]);
      expect((await parties.log(mission.id)).at(-1).event_type).toBe('mission.superseded');
      expect(await mission.refresh()).toMatchObject(
        refusal('invalid_grant', /successor/, {
          mission_state: 'completed',
          superseded_by: successor,
        }),
      );

      const { authority_hash } = await record(successor);
      for (const _repeat of [1, 2]) {
        const moved = bodyOf(await mission.refresh({ mission_id: successor }));
        expect(moved.mission).toMatchObject({ id: successor, authority_hash });
      }
      expect(bodyOf(await mission.refresh()).mission.id).toBe(successor);
      const idJag = bodyOf(await mission.idJag({ resource: stack.resources.finance }));
      expect(decodeJwt(idJag.access_token)).toMatchObject({
        scope: 'query_financials',
        mission: { id: successor },
      });
    });

    test('leaves older tokens with the old Mission, and moves a grant only along its lineage', async () => {
      const [mission, unrelated] = [await parties.mission(), await parties.mission()];
      const request = await askForFinance(mission);
      const pending = request.body.task.links.review.split('/').at(-1);
      expect(await mission.refresh({ mission_id: pending })).toMatchObject(
        refusal('invalid_grant', /pending/, { mission_state: 'pending_approval' }),
      );
      expect(await mission.refresh({ mission_id: unrelated.id })).toMatchObject(
        refusal('invalid_grant', /not a successor/),
      );
      expect(bodyOf(await mission.refresh()).mission.id).toBe(mission.id);

      const successor = await approved(request);
      const moved = bodyOf(await mission.refresh({ mission_id: successor }));
      const fromIdToken = (subject_token) =>
        mission.idJag({ subject_token, subject_token_type: tokenType('id_token') });
      const superseded = refusal('invalid_grant', /successor/, { superseded_by: successor });
      expect(await fromIdToken(mission.tokens.id_token)).toMatchObject(superseded);
      expect(await mission.exchange()).toMatchObject(superseded);
      expect(await mission.refresh({ mission_id: mission.id })).toMatchObject(superseded);
      expect(bodyOf(await fromIdToken(moved.id_token)).mission.id).toBe(successor);
      expect(await parties.clients.docs_api.introspect(mission.tokens.access_token)).toMatchObject({
        active: false,
        mission: { state: 'completed', superseded_by: successor },
      });
    });

    test('a denial changes nothing', async () => {
      const mission = await parties.mission();
      const before = await record(mission.id);
      const request = await askForFinance(mission);
      await review(parties.users.member, request.body.task.links.review, 'deny');

      expect((await request.outcome()).task.status).toBe('denied');
      expect(await record(mission.id)).toEqual(before);
      expect((await mission.refresh()).status).toBe(200);
    });

    test.each([
      ['revoke', 'revoked', 'cancelled'],
      ['suspend', 'suspended', 'pending'],
    ])(
      'after a %s, not even a pending request expands the Mission',
      async (move, state, status) => {
        const mission = await parties.mission();
        const spare = await refusedFinance(mission);
        const request = await askForFinance(mission);
        const { member } = parties.users;
        const page = await member.visit(request.body.task.links.review);
        await parties.move(mission.id, move);

        await member.submit(page, 'button[value=approve]', { decision: 'approve' });
        expect((await request.outcome()).task.status).toBe(status);
        expect((await record(mission.id)).state).toBe(state);
        expect((await requestAccess(spare, mission.key)).body.type).toBe(
          problemType('not_requestable'),
        );
        expect(
          await parties.push(boardPacket({ objects: WIDER }), { supersedes: mission.id }),
        ).toMatchObject(refusal('invalid_request', /cannot be expanded/, { mission_state: state }));
      },
    );

    test('a revoke that names the predecessor stops its successor', async () => {
      const mission = await parties.mission();
      const successor = await approved(await askForFinance(mission));
      await parties.move(mission.id, 'revoke');
      expect(await mission.refresh({ mission_id: successor })).toMatchObject(
        refusal('invalid_grant', /revoked/, { mission_state: 'revoked' }),
      );
    });

    test('holds a ticket to its key, its tenant and what was refused', async () => {
      const mission = await parties.mission();
      const denial = await refusedFinance(mission);
      const stranger = await newKey();
      const typeOf = async (members, ticket = denial.ticket) =>
        (await requestAccess({ ...denial, ticket }, mission.key, members)).body.type;

      expect((await requestAccess(denial, stranger)).status).toBe(401);
      expect(await typeOf({}, mission.tokens.access_token)).toBe(
        problemType('invalid_denial_binding'),
      );
      expect(await typeOf({ action: { name: 'payments.create' } })).toBe(
        problemType('invalid_denial_binding'),
      );
      expect(await typeOf({ requested_access: { tenant: 'other-corp' } })).toBe(
        problemType('not_requestable'),
      );
      const unregistered = { callback: { endpoint: `${hooks}/elsewhere` } };
      expect((await requestAccess(denial, mission.key, unregistered)).status).toBe(400);
      expect(
        bodyOf(await parties.api('GET', `/missions/${mission.id}/lineage`)).items,
      ).toHaveLength(1);

      const request = await requestAccess(denial, mission.key);
      const path = new URL(request.body.task.status_endpoint).pathname;
      expect((await request.read(stranger)).status).toBe(404);
      expect((await parties.api('GET', path, { as: 'other_operator' })).status).toBe(404);
      expect(
        (await parties.api('GET', path, { as: 'other_agent', scope: 'missions.self' })).status,
      ).toBe(404);
      expect((await parties.api('GET', path, { as: 'agent', scope: 'missions.self' })).status).toBe(
        200,
      );
    });

    test('tells approvers by a signed webhook, and the agent by a callback, after a failure too', async () => {
      const mission = await parties.mission();
      const callback = { endpoint: `${hooks}/agent`, state: 'mine' };
      const request = await askForFinance(mission, {
        callback,
        context: { justification: 'For the CFO' },
      });
      const id = request.body.expansion_request_id;

      const waiting = await notification('/approvers', id);
      expect(waiting).toMatchObject({ step: 'user', review_url: request.body.task.links.review });
      expect(JSON.stringify(waiting)).not.toMatch(/CFO|board packet/);

      failures = 1;
      const successor = await approved(request);
      expect(await notification('/agent', id)).toMatchObject({
        state: 'mine',
        task: { status: 'approved' },
        result: { mission: { id: successor } },
      });
    });

    test('approves by policy within its bounds, as an audited successor, and asks beyond them', async () => {
      const intent = boardPacket({
        objects: ['board materials'],
        constraints: [],
        purpose: MEETING_PREP,
      });
      const mission = await parties.mission(intent);
      const denial = await mission.refresh({ resource: stack.resources.calendar });
      const request = await requestAccess(denial.body, mission.key);
      expect(request).toMatchObject({ status: 201, body: { task: { status: 'approved' } } });

      const successor = request.body.result.mission.id;
      expect((await parties.log(successor)).at(-1)).toMatchObject({
        event_type: 'mission.activated',
        initiated_by: 'policy',
      });
      bodyOf(await mission.refresh({ mission_id: successor }));
      expect((await askForFinance(mission)).body.task.status).toBe('pending');
    });
  });

  describe('by a fresh intent', () => {
    test('makes a successor of the Mission that supersedes names', async () => {
      const first = await parties.mission();
      const second = await parties.mission(boardPacket({ objects: WIDER }), {
        fields: { supersedes: first.id },
      });
      expect(await record(first.id)).toMatchObject({
        state: 'completed',
        superseded_by: second.id,
      });
      expect(await parties.clients.docs_api.introspect(second.tokens.access_token)).toMatchObject({
        active: true,
        mission: { id: second.id, supersedes: first.id },
      });
    });

    test('shares the approval of an identical access request, which cannot be sent back', async () => {
      const mission = await parties.mission();
      const { body } = await askForFinance(mission);
      const twin = await parties.push(boardPacket({ objects: WIDER }), { supersedes: mission.id });
      expect(twin.body.expansion_request_id).toBe(body.expansion_request_id);
      const page = await parties.users.member.visit(twin.url);
      expect(page.text).toContain('Approve');
      expect(page.text).not.toContain('Ask for less');
    });

    test("refuses another client's Mission, and shows it to no other user", async () => {
      const { id: supersedes } = await parties.mission();
      const { other_agent, legacy } = parties.clients;
      const wider = boardPacket({ objects: WIDER });
      expect(await parties.push(wider, { supersedes }, other_agent)).toMatchObject(
        refusal('invalid_request', /names no Mission/),
      );
      expect(await parties.push(null, { supersedes }, legacy)).toMatchObject(
        refusal('unauthorized_client', /not registered to propose/),
      );

      const { url } = await parties.push(wider, { supersedes });
      const { member, admin } = parties.users;
      const theirs = await admin.visit(url);
      expect(theirs.status).toBe(403);
      expect(theirs.text).not.toContain('board packet');
      const csrf_token = theirs.document.querySelector('[name=csrf_token]').getAttribute('value');
      const forged = await admin.submit(await member.visit(url), 'button[value=approve]', {
        decision: 'approve',
        csrf_token,
      });
      expect(forged.status).toBe(409);
      expect((await record(supersedes)).state).toBe('active');
    });

    test('stays one pending record through a clarification, and withholds what was struck', async () => {
      const { member } = parties.users;
      const intent = boardPacket({ objects: ['board materials'], constraints: [] });
      const first = await parties.push(intent);
      const page = await member.visit(`${first.url}&view=strike-out`);
      const { location } = await member.submit(page, 'button[value=clarify]', {
        decision: 'clarify',
        note: 'Read only',
        'strike:0:documents.write': 'on',
      });
      const { clarification_handle, rejected_authorization_details, ...answer } =
        Object.fromEntries(location.searchParams);
      expect(answer).toMatchObject({ error: 'interaction_required', user_note: 'Read only' });
      expect(JSON.parse(rejected_authorization_details)).toMatchObject([
        { actions: ['documents.write'] },
      ]);

      const unknown = refusal('invalid_request', /clarification_handle is unknown/);
      expect(
        await parties.push(intent, { clarification_handle }, parties.clients.other_agent),
      ).toMatchObject(unknown);
      const mission = await parties.mission(intent, { fields: { clarification_handle } });
      expect(mission.tokens.scope).toBe('documents.read');
      expect(
        (await parties.log(mission.id)).map(({ event_type }) => event_type).slice(1, 4),
      ).toEqual(['clarification.requested', 'mission.revised', 'mission.activated']);
      expect(await parties.push(intent, { clarification_handle })).toMatchObject(unknown);
    });
  });

  describe('approvals that wait', () => {
    test('a deferred code holds the Mission until an administrator has approved too', async () => {
      const { member, admin } = parties.users;
      const pushed = await parties.push(boardPacket({ purpose: PAYMENT_RUN }), { nonce: 'once' });
      const callback = await member.decide(pushed.url);
      expect(callback.searchParams.has('code')).toBe(false);

      const key = await newKey();
      const deferred_code = callback.searchParams.get('deferred_code');
      const poll = (fields?) =>
        parties.clients.agent.post(
          'token',
          { grant_type: grantType('deferred_code'), deferred_code, ...fields },
          key,
        );
      const { code_verifier } = pushed.redemption(callback);
      expect((await poll({ code_verifier })).body.error).toBe('authorization_pending');

      const { review_url, mission } = await notification('/approvers', '"step":"administrator"');
      expect((await record(mission.id)).state).toBe('pending_approval');
      await review(admin, review_url);
      const tokens = bodyOf(await poll());
      expect(tokens.mission.id).toBe(mission.id);
      expect(decodeJwt(tokens.id_token)).toMatchObject({
        sub: stack.users.member.username,
        nonce: 'once',
      });

      const completion = await parties.api('POST', `/missions/${mission.id}/complete`, {
        as: 'agent',
        scope: 'missions.self',
      });
      expect(completion.status).toBe(403);
    });

    test('openid-client proposes a Mission by CIBA, with no browser of its own', async () => {
      const { client_id, client_secret } = stack.clients.agent;
      const config = await openid.discovery(
        new URL(stack.authorization_server),
        client_id,
        undefined,
        openid.ClientSecretBasic(client_secret),
        { execute: [openid.allowInsecureRequests] },
      );
      const started = await openid.initiateBackchannelAuthentication(config, {
        scope: 'openid',
        login_hint: stack.users.member.username,
        mission_intent: JSON.stringify(boardPacket()),
      });
      const DPoP = openid.getDPoPHandle(config, await openid.randomDPoPKeyPair());
      const [tokens] = await Promise.all([
        openid.pollBackchannelAuthenticationGrant(config, started, undefined, { DPoP }),
        review(parties.users.member, started.interaction_uri),
      ]);
      expect(tokens.claims().sub).toBe(stack.users.member.username);
      expect((await record(tokens.mission.id)).state).toBe('active');
    });
  });
});
