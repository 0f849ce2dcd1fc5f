import { GRANT_TYPES, randomSecret } from '@missionbound/oauth';
import { ProofKey } from '@missionbound/oauth/testing';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { startServer } from '../testing/flow.fixture.js';

const refused = (error, cause = /./) => ({
  error,
  error_description: expect.stringMatching(cause),
});

let server;
beforeAll(async () => {
  server = await startServer({
    approvals: { rules: [{ client_id: 'reviewed', administrator: true }], pending_seconds: 3600 },
  });
});
afterAll(() => server.stop());

const decide = (mission_id, move, changes = {}) => server.decide(mission_id, { move, ...changes });

describe('a deferred code', () => {
  const defer = async (fields?) => {
    const request = await server.push('reviewed', fields);
    const answer = Object.fromEntries(new URL((await request.approve()).location).searchParams);
    const { deferred_code } = answer;
    const poll = (more?, client = 'reviewed', key?) =>
      server.post(
        '/token',
        { grant_type: GRANT_TYPES.deferredCode, deferred_code, ...more },
        client,
        key,
      );
    const id = await server.newestMission();
    const first = (more?) => poll({ code_verifier: request.code_verifier, ...more });
    const review = (move) => decide(id, move, { subject: 'reviewer', administrator: true });
    return { id, answer, deferred_code, poll, first, review, request };
  };

  test('waits, slows a hasty client, and yields tokens exactly once', async () => {
    const { answer, first, poll, review, id } = await defer({ state: 'kept' });
    expect(answer).toMatchObject({
      state: 'kept',
      iss: server.issuer,
      interval: '5',
      expires_in: '3600',
    });
    expect(await first()).toMatchObject({
      error: 'authorization_pending',
      expires_in: 3600,
      interval: 5,
    });
    expect(await poll()).toMatchObject(refused('slow_down'));
    server.clock.advance(5);
    expect(await poll()).toMatchObject({ error: 'authorization_pending', expires_in: 3595 });

    await review('approve');
    const answers = await Promise.all([poll(), poll(), poll()]);
    expect(answers.flatMap(({ mission }) => mission?.id ?? [])).toEqual([id]);
    expect(answers.filter(({ error }) => error === 'invalid_grant')).toHaveLength(2);
  });

  test('is held to its client, its verifier, its key and its request', async () => {
    const { first, poll, review, deferred_code, request } = await defer();
    await review('approve');
    const { code_verifier } = request;
    expect(await poll()).toMatchObject(refused('invalid_grant', /code_verifier/));
    expect(await poll({ code_verifier }, 'agent')).toMatchObject(
      refused('invalid_grant', /another client/),
    );
    expect(
      await poll({ code_verifier }, 'reviewed', await ProofKey.generate(server.clock)),
    ).toMatchObject(refused('invalid_grant', /bound to a key/));
    expect(await first({ scope: 'read' })).toMatchObject(refused('invalid_request', /scope/));
    for (const fields of [
      { grant_type: 'authorization_code', code: deferred_code, code_verifier },
      { grant_type: GRANT_TYPES.ciba, auth_req_id: deferred_code },
    ]) {
      expect(await server.post('/token', fields, 'reviewed')).toMatchObject(
        refused('invalid_grant'),
      );
    }
    expect(await first()).toHaveProperty('refresh_token');
  });

  test('ends with a wrong verifier, or when its client revokes it', async () => {
    const guessed = await defer();
    await guessed.poll({ code_verifier: randomSecret() });
    expect(await guessed.first()).toMatchObject(refused('invalid_grant', /has ended/));

    const { deferred_code: token, first, poll } = await defer();
    expect(await server.post('/revoke', { token })).toMatchObject(
      refused('invalid_request', /another client/),
    );
    expect(await first()).toMatchObject(refused('authorization_pending'));
    await server.post('/revoke', { token }, 'reviewed');
    expect(await poll()).toMatchObject(refused('invalid_grant', /has ended/));
  });

  test('tells a denial, an expiry and a stopped Mission apart', async () => {
    const [denied, stopped, late] = [await defer(), await defer(), await defer()];
    await denied.review('reject');
    expect(await denied.first()).toMatchObject(refused('access_denied'));

    await stopped.review('approve');
    await server.authority.move({
      mission_id: stopped.id,
      tenant: 'acme',
      subject: 'user',
      move: 'revoke',
    });
    expect(await stopped.first()).toMatchObject({
      error: 'access_denied',
      mission_state: 'revoked',
    });

    server.clock.advance(3600);
    expect(await late.first()).toMatchObject(refused('expired_token'));
    await expect(late.review('approve')).rejects.toThrow(/expired/);
  });

  test('lives long only once it is bound to a key', async () => {
    const unbound = async () => {
      const request = await server.push('reviewed', {}, undefined, null);
      const { searchParams } = new URL((await request.approve()).location);
      expect(searchParams.get('expires_in')).toBe('600');
      const fields = {
        grant_type: GRANT_TYPES.deferredCode,
        deferred_code: searchParams.get('deferred_code'),
      };
      return (key?) =>
        server.post('/token', { ...fields, code_verifier: request.code_verifier }, 'reviewed', key);
    };
    const [claimed, left] = [await unbound(), await unbound()];
    await claimed();
    server.clock.advance(600);
    expect(await left()).toMatchObject(refused('expired_token'));
    expect(await claimed(await ProofKey.generate(server.clock))).toMatchObject(
      refused('invalid_grant', /key/),
    );
    expect(await claimed()).toMatchObject(refused('authorization_pending'));
  });
});

describe('sending a request back from the consent page', () => {
  test('shows the form again, with its note, until something is ticked', async () => {
    const { url } = await server.push();
    const clarify = { decision: 'clarify', note: 'Less, please' };
    const again = await server.submit(await server.visit(`${url}&view=strike-out`), clarify);
    expect(again.status).toBe(400);
    expect(again.html).toMatch(/Choose at least one.*value="Less, please"/s);

    const { location } = await server.submit(again, { ...clarify, 'strike:1:s': 'on' });
    expect(new URL(location).searchParams.get('error')).toBe('interaction_required');
  });
});

describe('CIBA', () => {
  const start = async (fields = {}, client = 'agent') => {
    const request = {
      scope: 'openid',
      login_hint: ' Demo-User',
      mission_intent: server.intent(),
      ...fields,
    };
    const answer = await server.post('/backchannel-authentication', request, client);
    const poll = () =>
      server.post(
        '/token',
        { grant_type: GRANT_TYPES.ciba, auth_req_id: answer.auth_req_id },
        client,
      );
    return { answer, poll, id: answer.interaction_uri?.split('/').at(-1) };
  };

  test.each([
    [{ scope: 'read' }, 'invalid_request', /openid/],
    [{ login_hint: '' }, 'invalid_request', /login_hint/],
    [{ login_hint: '', login_hint_token: 'x' }, 'invalid_request', /login_hint/],
    [{ id_token_hint: 'x' }, 'invalid_request', /either/],
    [{ login_hint: '', id_token_hint: 'x' }, 'invalid_request', /ID Token/],
    [{ login_hint: 'nobody' }, 'unknown_user_id', /no user/],
    [{ login_hint: 'demo-outsider' }, 'unknown_user_id', /no user/],
    [{ mission_intent: '' }, 'invalid_request', /mission_intent/],
    [{ mission_evidence: '{' }, 'invalid_request', /mission_evidence/],
    [{ requested_expiry: '0' }, 'invalid_request', /requested_expiry/],
    [{ binding_message: 'x'.repeat(513) }, 'invalid_binding_message', /512/],
    [{ request: 'x' }, 'invalid_request', /Signed/],
  ])('refuses %j and proposes nothing', async (fields, error, cause) => {
    const before = await server.newestMission();
    expect((await start(fields)).answer).toMatchObject(refused(error, cause));
    expect(await server.newestMission()).toBe(before);
  });

  test('is only for clients that are registered for it', async () => {
    expect((await start({}, 'plain*app')).answer).toMatchObject(refused('unauthorized_client'));
  });

  test('asks the user whom an ID Token of the same client names, and no other', async () => {
    const hint = async (client) => ({
      login_hint: '',
      id_token_hint: (await server.tokens(client)).id_token,
    });
    expect((await start(await hint('plain*app'))).answer).toMatchObject(
      refused('invalid_request', /another client/),
    );

    const { id, poll } = await start(await hint('agent'));
    await expect(decide(id, 'approve', { subject: 'reviewer' })).rejects.toThrow(/Someone else/);
    expect(await poll()).toMatchObject(refused('authorization_pending'));
    await decide(id, 'approve');
    expect((await poll()).mission.id).toBe(id);
  });

  test('waits as long as was requested, and no longer than the deployment allows', async () => {
    expect((await start({ requested_expiry: '7200' })).answer.expires_in).toBe(3600);
    const { answer, poll } = await start({ requested_expiry: '30' });
    expect(answer.expires_in).toBe(30);
    server.clock.advance(30);
    expect(await poll()).toMatchObject(refused('expired_token'));
  });

  test('passes a clarification to the poll, and takes the revision on the same record', async () => {
    const { id, poll } = await start();
    await decide(id, 'clarify', { struck: [{ entry: 1, action: 's' }], note: 'No signing' });
    const { clarification_handle, ...answer } = await poll();
    expect(answer).toMatchObject({ error: 'interaction_required', user_note: 'No signing' });

    const revised = await start({ clarification_handle });
    expect(revised.id).toBe(id);
    await decide(id, 'approve');
    expect((await revised.poll()).authorization_details).toMatchObject([{ actions: ['read'] }]);
  });
});
