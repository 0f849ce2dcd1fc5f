import { parseRequirement } from '@missionbound/aauth';
import { exportJWK, generateKeyPair } from 'jose';
import { expect } from 'vitest';
import { PAYMENT_RUN, review } from '../../clients/expansion.js';
import { bodyOf } from '../../clients/oauth-client.js';
import { boardPacket, grantType, secondsFromNow } from '../../clients/parties.js';
import { askForLess } from '../../clients/strikes.js';
import { aauthSender, agentOf, FEEDBACK } from '../agents.js';

const WITH_FINANCE = ['board materials', 'calendar context', 'signing workflow', 'Q2 financials'];

/** Leaves a request unfinished on every channel. `collect` is the token request that ends one. */
export async function leaveRequests(release, parties, aauthMission) {
  const { stack, clients } = parties;
  const { member } = parties.users;

  async function byLink(intent, fields?) {
    const { url, redemption } = await parties.push(intent, fields);
    await member.visit(url);
    return { url, collect: { ...redemption(new URL(url)), code: undefined } };
  }

  async function byCiba(intent, fields?) {
    const { auth_req_id, interaction_uri } = bodyOf(
      await clients.agent.post('backchannel_authentication', {
        scope: 'openid',
        login_hint: stack.users.member.username,
        mission_intent: JSON.stringify(intent),
        ...fields,
      }),
    );
    const collect = { grant_type: 'urn:openid:params:grant-type:ciba', auth_req_id };
    return { url: interaction_uri, collect };
  }

  async function expansion(ask, goal) {
    const { id } = await parties.mission(boardPacket({ goal }));
    const intent = boardPacket({
      goal,
      objects: WITH_FINANCE,
      mission_expiry: secondsFromNow(3600),
    });
    return { ...(await ask(intent, { supersedes: id })), supersedes: id };
  }

  async function uncollected() {
    const { url, collect } = await byCiba(boardPacket({ goal: 'Be collected later' }));
    await review(member, url);
    return collect;
  }

  async function deferred() {
    const goal = 'Wait for an administrator';
    const pushed = await parties.push(boardPacket({ goal, purpose: PAYMENT_RUN }));
    const callback = await member.decide(pushed.url);
    const { items } = bodyOf(await parties.api('GET', '/missions?limit=1'));
    return {
      url: `${stack.authorization_server}/account/approvals/${items[0].id}`,
      collect: {
        grant_type: grantType('deferred_code'),
        deferred_code: callback.searchParams.get('deferred_code'),
        code_verifier: pushed.redemption(callback).code_verifier,
      },
    };
  }

  async function sentBack() {
    const intent = boardPacket({ goal: 'Be revised' });
    const { url } = await parties.push(intent);
    const { location } = await askForLess(member, url, 'signatures.request');
    return { intent, handle: location.searchParams.get('clarification_handle') };
  }

  async function accessRequest() {
    const proposal = await agentOf(release, stack).propose(boardPacket({ goal: 'Ask for more' }));
    const mission = await proposal.complete(await member.decide(proposal.approvalUrl));
    const wanted = { resource: stack.resources.finance, actions: ['query_financials'] };
    const { approvalUrl } = await mission.requestAccess({ ...wanted, justification: 'For Q2' });
    return { url: approvalUrl, state: mission.save() };
  }

  async function plainGrant() {
    const fields = { scope: 'openid offline_access' };
    const redemption = await parties.approve(null, { client: clients.legacy, fields });
    return bodyOf(await clients.legacy.post('token', redemption)).refresh_token;
  }

  async function aauth() {
    const { privateKey } = await generateKeyPair('ES256', { extractable: true });
    const jwk = await exportJWK(privateKey);
    const send = await aauthSender(stack, jwk);
    const leave = async (path, json) => {
      const { status, headers } = await send(path, { ...json, capabilities: ['interaction'] });
      expect(status).toBe(202);
      const { url, code } = parseRequirement(headers.get('aauth-requirement'));
      return { url: `${url}?code=${code}`, pending: headers.get('location') };
    };
    const { approver, s256 } = aauthMission;
    return {
      jwk,
      proposal: await leave('/mission', { ...FEEDBACK, description: 'Summarize the rest' }),
      prompt: await leave('/permission', { mission: { approver, s256 }, action: 'SendEmail' }),
    };
  }

  return {
    link: await byLink(boardPacket({ goal: 'Wait behind a link' })),
    link_expansion: await expansion(byLink, 'Grow by a link'),
    ciba: await byCiba(boardPacket({ goal: 'Wait for CIBA' })),
    ciba_expansion: await expansion(byCiba, 'Grow by CIBA'),
    uncollected: await uncollected(),
    deferred: await deferred(),
    sent_back: await sentBack(),
    access_request: await accessRequest(),
    plain_grant: await plainGrant(),
    aauth: await aauth(),
    // The code comes last, since it lasts only a minute.
    code: await parties.approve(boardPacket({ goal: 'Be redeemed later' })),
  };
}
