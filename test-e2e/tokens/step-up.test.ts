import { decodeJwt } from 'jose';
import { TOTP } from 'otpauth';
import { describe, expect, test } from 'vitest';
import { bodyOf, newKey, send } from '../clients/oauth-client.js';
import { boardPacket } from '../clients/parties.js';
import { refusal } from '../clients/refusal.js';
import { authorityOf } from '../stack/test-stack.js';
import { useIssuer } from '../stack/use-stack.js';

const MFA = 'urn:missionbound:acr:mfa';

describe('step-up at the token endpoint', () => {
  let stack;
  let parties;
  useIssuer(
    'mas',
    (...ready) => {
      [stack, parties] = ready;
    },
    (settings, { resources }) => {
      authorityOf(settings).step_up = [
        { resource: resources.docs, actions: ['documents.write'], acr_values: [MFA], max_age: 300 },
      ];
    },
  );

  test('a derivation that needs more is refused, the Mission stays active, and a new sign-in serves it', async () => {
    const mission = await parties.mission();
    expect(mission.tokens.scope).toBe('calendar.events.read documents.read');
    const write = { scope: 'documents.write' };
    expect(await mission.refresh(write)).toMatchObject(
      refusal('insufficient_user_authentication', /sign-in/, { acr_values: MFA, max_age: 300 }),
    );
    expect((await mission.refresh({ scope: 'documents.read' })).status).toBe(200);

    const { member, admin } = parties.users;
    const again = await parties.push(null, { mission_id: mission.id, acr_values: MFA });
    expect(
      (await admin.visit(again.url)).document.querySelector('button[value=approve]'),
    ).toBeNull();
    const code = new TOTP({ secret: stack.users.member.totp_secret }).generate();
    await member.submit(await member.visit(again.url), 'input[name=code]', { code });
    const redemption = again.redemption(await member.decide(again.url));
    const tokens = bodyOf(
      await parties.clients.agent.post('token', { ...redemption, ...write }, await newKey()),
    );

    expect(decodeJwt(tokens.access_token)).toMatchObject({
      ...write,
      acr: MFA,
      mission: { id: mission.id },
    });
    expect(decodeJwt(tokens.id_token).amr).toContain('otp');
    expect((await mission.refresh(write)).status).toBe(400);
  });

  test('declining to sign in again leaves the Mission alone, and a stopped one cannot be signed in for', async () => {
    const { id: mission_id, refresh } = await parties.mission();
    const { url } = await parties.push(null, { mission_id });
    expect((await parties.users.member.decide(url, 'deny')).searchParams.get('error')).toBe(
      'access_denied',
    );
    expect((await refresh({ scope: 'documents.read' })).status).toBe(200);

    expect(await parties.push(boardPacket(), { mission_id })).toMatchObject(
      refusal('invalid_request', /proposes none/),
    );
    await parties.move(mission_id, 'suspend');
    expect(await parties.push(null, { mission_id })).toMatchObject(
      refusal('invalid_request', /no active Mission/, { mission_state: 'suspended' }),
    );
  });

  test('UserInfo takes a bearer token in a form, but not a bound one', async () => {
    const { legacy } = parties.clients;
    const ask = ({ access_token }) =>
      send(legacy.metadata.userinfo_endpoint, {
        method: 'POST',
        body: new URLSearchParams({ access_token }),
      });
    const bearer = bodyOf(
      await legacy.post('token', await parties.approve(null, { client: legacy })),
    );
    expect(bodyOf(await ask(bearer)).sub).toBe(stack.users.member.username);
    expect((await ask((await parties.mission()).tokens)).status).toBe(401);
  });
});
