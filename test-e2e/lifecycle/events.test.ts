import { decodeJwt } from 'jose';
import { describe, expect, test } from 'vitest';
import { beforeExpiry } from '../clients/expiring.js';
import { call } from '../clients/oauth-client.js';
import { boardPacket } from '../clients/parties.js';
import { Receiver } from '../clients/receiver.js';
import { refusal } from '../clients/refusal.js';
import { useStack } from '../stack/use-stack.js';

const typeOf = (name) => `urn:missionbound:event:mission.${name}`;
const LIFECYCLE = ['activated', 'suspended', 'revoked', 'completed', 'expired'].map(typeOf);
const SESSION_REVOKED = 'https://schemas.openid.net/secevent/caep/event-type/session-revoked';

const about = async (stream, { id }) =>
  (await stream.heard()).filter(({ event }) => event.mission.id === id);
const story = async (stream, mission) =>
  (await about(stream, mission)).map(({ type, event }) => [
    type,
    event.prior_state,
    event.new_state,
  ]);

const ACTIVATED = [typeOf('activated'), 'pending_approval', 'active'];
const MOVES = ['suspend', 'resume', 'revoke'];
const STORY = [
  ACTIVATED,
  [typeOf('suspended'), 'active', 'suspended'],
  [typeOf('activated'), 'suspended', 'active'],
  [typeOf('revoked'), 'active', 'revoked'],
];

describe('Mission events', () => {
  let stack;
  let parties;
  let receiver;
  useStack(
    'as',
    async (...ready) => {
      [stack, parties] = ready;
      receiver = await Receiver.discover(stack.ssf_transmitter, parties.clients.receiver);
    },
    undefined,
    ['ssf-transmitter'],
  );

  async function playStory() {
    const mission = await parties.mission();
    for (const move of MOVES) await parties.move(mission.id, move);
    return mission;
  }
  const userOf = ({ tokens }) => ({
    format: 'iss_sub',
    iss: stack.authorization_server,
    sub: decodeJwt(tokens.id_token).sub,
  });

  test("push and poll carry every change of the tenant's Missions in order, and no intent", async () => {
    const streams = [await receiver.pushedTo(LIFECYCLE), await receiver.polling(LIFECYCLE)];
    const by = { client: parties.clients.other_agent, user: parties.users.outsider };
    const foreign = await parties.mission(boardPacket(), by);
    const expired = await beforeExpiry((mission_expiry) =>
      parties.mission(boardPacket({ mission_expiry })),
    );
    const completed = await parties.mission();
    await parties.move(completed.id, 'complete');
    const revoked = await playStory();

    for (const stream of streams) {
      const ending = (state) => [ACTIVATED, [typeOf(state), 'active', state]];
      await expect.poll(() => story(stream, revoked)).toEqual(STORY);
      await expect.poll(() => story(stream, expired)).toEqual(ending('expired'));
      expect(await story(stream, completed)).toEqual(ending('completed'));
      expect(await about(stream, foreign)).toEqual([]);

      const sets = await about(stream, revoked);
      const { version } = (await parties.api('GET', `/missions/${revoked.id}`)).body;
      expect(sets.map(({ event }) => version - event.version)).toEqual([3, 2, 1, 0]);
      for (const { event, claims } of sets) {
        expect(event.mission).toEqual({ id: revoked.id, origin: stack.mission_authority });
        expect(claims.sub_id).toEqual(userOf(revoked));
        expect([claims.sub, claims.exp]).toEqual([undefined, undefined]);
      }
      expect(JSON.stringify(await stream.heard())).not.toMatch(
        /board.(packet|materials)|confidential|drafted/,
      );
    }
  });

  test('CAEP session-revoked has the Mission as its session, and no suspension causes it', async () => {
    const stream = await receiver.polling([SESSION_REVOKED]);
    const mission = await playStory();
    const sub_id = {
      format: 'complex',
      user: userOf(mission),
      session: { format: 'opaque', id: mission.id },
    };
    const event = {
      initiating_entity: 'admin',
      event_timestamp: expect.closeTo(Date.now() / 1000, -2),
      reason_admin: { en: expect.stringContaining('revoked') },
    };
    await expect
      .poll(stream.heard)
      .toMatchObject([{ type: SESSION_REVOKED, event, claims: { sub_id } }]);
  });

  test('a receiver that was down gets everything, in order', async () => {
    const stream = await receiver.pushedTo(LIFECYCLE);
    stream.down = true;
    const mission = await playStory();
    await expect.poll(() => stream.dropped).toBeGreaterThan(2);
    stream.down = false;
    await expect.poll(() => story(stream, mission)).toEqual(STORY);
  });

  test('what happened while the transmitter was down is sent when it returns', async () => {
    const stream = await receiver.polling(LIFECYCLE);
    await stack.services['ssf-transmitter'].kill();
    const mission = await playStory();
    await stack.services['ssf-transmitter'].start();
    await expect.poll(() => story(stream, mission), { timeout: 60_000 }).toEqual(STORY);
  });

  test('a management token is refused once it is revoked', async () => {
    const token = await receiver.client.serviceToken(stack.ssf_transmitter, 'ssf.manage');
    const list = () => call(receiver.metadata.configuration_endpoint, token);
    expect((await list()).status).toBe(200);
    expect((await receiver.client.post('revocation', { token })).status).toBe(200);
    expect(await list()).toMatchObject(refusal('invalid_token', 'not active', { status: 401 }));
  });
});
