import { describe, expect, test } from 'vitest';
import { bodyOf, call, send } from '../clients/oauth-client.js';
import { refusal } from '../clients/refusal.js';
import { TOPOLOGIES } from '../stack/test-stack.js';
import { useIssuer } from '../stack/use-stack.js';

describe.each(TOPOLOGIES)('in topology %s, a crash', (topology) => {
  let stack, parties, agent;
  useIssuer(
    topology,
    (running, ready) => {
      [stack, parties] = [running, ready];
      ({ agent } = parties.clients);
    },
    (settings) => {
      // A code has to outlast a restart, however slow the machine is.
      settings['authorization-server'].lifetimes = { code: 600 };
    },
    ['authorization-server', 'mission-authority'],
  );

  test('of the authorization server loses no key, code or refresh token', async () => {
    const [mission, redemption] = [await parties.mission(), await parties.approve()];
    const keys = bodyOf(await send(agent.metadata.jwks_uri));
    await stack.services['authorization-server'].kill();
    await stack.services['authorization-server'].start();

    expect(bodyOf(await send(agent.metadata.jwks_uri))).toEqual(keys);
    expect((await mission.refresh()).status).toBe(200);
    expect((await mission.exchange()).status).toBe(200);
    expect((await agent.post('token', redemption, mission.key)).status).toBe(200);
  });

  if (topology === 'mas') {
    test('of the MAS is a 503, after which the same code and refresh token work', async () => {
      const [mission, redemption] = [await parties.mission(), await parties.approve()];
      const requests = [
        mission.refresh,
        mission.exchange,
        mission.idJag,
        () => parties.push(),
        () => agent.post('token', redemption, mission.key),
        () => agent.post('introspection', { token: mission.tokens.access_token }),
        () =>
          call(agent.metadata.userinfo_endpoint, mission.tokens.access_token, { key: mission.key }),
      ];
      await stack.services['mission-authority'].kill();
      for (const request of requests) {
        const answer = await request();
        expect(answer).toMatchObject(
          refusal('temporarily_unavailable', /cannot be reached/, { status: 503 }),
        );
        expect(answer.headers.get('retry-after')).toMatch(/^\d+$/);
      }
      await stack.services['mission-authority'].start();
      for (const request of requests) expect((await request()).status).toBeLessThan(300);
    });
  }
});
