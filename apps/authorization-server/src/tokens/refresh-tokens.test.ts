import { ProofKey } from '@missionbound/oauth/testing';
import { decodeJwt } from 'jose';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { startServer } from '../testing/flow.fixture.js';

const refused = (error, cause) => ({ error, error_description: expect.stringMatching(cause) });

let server;
beforeAll(async () => {
  server = await startServer();
});
afterAll(() => server.stop());

const refresh = (client, refresh_token, fields = {}, key?) =>
  server.post('/token', { grant_type: 'refresh_token', refresh_token, ...fields }, client, key);

describe('refresh rotation', () => {
  test('gives parallel workers the same next token, and ends the family at a reuse after two minutes', async () => {
    const first = (await server.tokens('rotating')).refresh_token;
    const answers = await Promise.all(Array.from({ length: 8 }, () => refresh('rotating', first)));
    const [second, ...forks] = new Set(answers.map(({ refresh_token }) => refresh_token));
    expect([forks, typeof second, second === first]).toEqual([[], 'string', false]);

    server.clock.advance(120);
    expect((await refresh('rotating', first)).refresh_token).toBe(second);
    server.clock.advance(1);
    expect(await server.post('/introspect', { token: first }, 'rotating')).toEqual({
      active: false,
    });
    expect(await refresh('agent', first)).toMatchObject(refused('invalid_grant', /another client/));
    const third = (await refresh('rotating', second)).refresh_token;
    expect(await refresh('rotating', first)).toMatchObject(
      refused('invalid_grant', /has been replaced/),
    );
    expect(await refresh('rotating', third)).toMatchObject(refused('invalid_grant', /revoked/));
  });

  test('does not use a token up on a refusal', async () => {
    const { refresh_token } = await server.tokens('rotating');
    expect(await refresh('rotating', refresh_token, { scope: 'more' })).toHaveProperty(
      'error',
      'invalid_scope',
    );
    server.clock.advance(600);
    expect(await refresh('rotating', refresh_token)).toHaveProperty('access_token');
  });
});

describe("rotating an agent's key", () => {
  const keyEvents = async (mission_id) => {
    const { items } = await server.authority.timeline({
      tenant: 'acme',
      subject: 'user',
      mission_id,
    });
    return items.filter(({ key }) => key).map(({ event_type, key }) => [event_type, key]);
  };
  const handOver = async (from, to) => ({
    previous_key_proof: await from.proof('POST', `${server.issuer}/token`, { accessToken: to.jkt }),
  });

  test('a confidential client just proves the new key, which the log records once', async () => {
    const { refresh_token, mission } = await server.tokens();
    const next = await ProofKey.generate(server.clock);
    for (const _again of [1, 2]) {
      expect(
        decodeJwt((await refresh('agent', refresh_token, {}, next)).access_token),
      ).toMatchObject({ cnf: { jkt: next.jkt }, mission: { id: mission.id } });
    }
    expect(await keyEvents(mission.id)).toEqual([['key.added', { id: next.jkt }]]);
    const { html } = await server.visit(`/account/missions/${mission.id}`);
    expect(html).toContain('<strong>The agent began to use another key</strong></p>');
  });

  test('a public client must prove the old key, which is then retired', async () => {
    const { refresh_token, mission } = await server.tokens('public');
    const [next, thief] = [
      await ProofKey.generate(server.clock),
      await ProofKey.generate(server.clock),
    ];
    const attempt = (key, fields?) => refresh('public', refresh_token, fields, key);
    const bound = refused('invalid_grant', /bound to a key/);

    expect(await attempt(next)).toMatchObject(bound);
    expect(await attempt(next, await handOver(thief, next))).toMatchObject(
      refused('invalid_grant', /not of a key/),
    );
    expect(await attempt(thief, await handOver(server.key, next))).toMatchObject(
      refused('invalid_dpop_proof', /ath/),
    );
    const exchange = {
      grant_type: 'urn:ietf:params:oauth:grant-type:token-exchange',
      audience: 'https://resource-as.example',
      requested_token_type: 'urn:ietf:params:oauth:token-type:id-jag',
      subject_token: refresh_token,
      subject_token_type: 'urn:ietf:params:oauth:token-type:refresh_token',
    };
    expect(await server.post('/token', exchange, 'public', thief)).toMatchObject(bound);

    for (const _retry of [1, 2])
      expect((await attempt(next, await handOver(server.key, next))).mission.id).toBe(mission.id);
    expect(await attempt(next)).toHaveProperty('access_token');
    expect(await attempt(server.key)).toMatchObject(bound);
    expect(await keyEvents(mission.id)).toEqual([
      ['key.rotated', { id: next.jkt, replaces: server.key.jkt }],
    ]);
  });
});
