import { expect, vi } from 'vitest';
import { PAYMENT_RUN, review } from '../../clients/expansion.js';
import { bodyOf } from '../../clients/oauth-client.js';
import { boardPacket, secondsFromNow } from '../../clients/parties.js';
import { strike } from '../../clients/strikes.js';
import { aauthAgentOf, agentOf, FEEDBACK, pay } from '../agents.js';

const saved = (mission) => ({ id: mission.id, state: mission.save() });

/** Takes Missions into every state with the release's library. Gives what their agents keep. */
export async function runMissions(release, parties) {
  const { stack } = parties;
  const { member, admin } = parties.users;
  const agent = agentOf(release, stack);
  const pageOf = ({ id }) => `${stack.authorization_server}/account/missions/${id}`;
  const approved = async (goal, changes = {}) => {
    const proposal = await agent.propose(boardPacket({ goal, ...changes }), {
      evidence: { prompt: goal },
    });
    return proposal.complete(await member.decide(proposal.approvalUrl));
  };
  const moved = async (goal, move) => {
    const mission = await approved(goal);
    await parties.move(mission.id, move);
    return saved(mission);
  };

  async function working() {
    const mission = await approved('Prepare the packet for the Ärzte board');
    const document = await mission.fetch(
      `${stack.resources.docs}/folders/board-materials/documents`,
      {
        method: 'POST',
        headers: { 'content-type': 'application/json' },
        body: JSON.stringify({ title: 'Agenda', content: 'Q2', classification: 'confidential' }),
      },
    );
    const reader = await mission.delegate({ name: 'reader', actions: ['documents.read'] });
    const skimmer = await reader.delegate({ name: 'skimmer' });
    await mission.evict(skimmer.jkt, { reason: 'It has finished' });
    return {
      active: { ...saved(mission), document: (await document.json()).id },
      sub_agent: saved(reader),
      evicted: saved(skimmer),
    };
  }

  async function expired() {
    const mission = await approved('Draft it at once', { mission_expiry: secondsFromNow(120) });
    vi.setSystemTime(Date.now() + 121_000);
    const record = async () => bodyOf(await parties.api('GET', `/missions/${mission.id}`));
    await expect.poll(record).toMatchObject({ state: 'expired' });
    return saved(mission);
  }

  async function paused() {
    const mission = await approved('Wait until the user is back');
    await member.submit(await member.visit(pageOf(mission)), 'form[action$="/suspend"]');
    return saved(mission);
  }

  async function expanded() {
    const mission = await approved('Add the figures to the packet');
    const before = saved(mission);
    const wanted = { resource: stack.resources.finance, actions: ['query_financials'] };
    const request = await mission.requestAccess(wanted);
    await review(member, request.approvalUrl);
    await request.wait();
    return { ...before, successor: mission.id };
  }

  async function narrowed() {
    const mission = await approved('Draft the packet, and leave it unsigned');
    const before = saved(mission);
    await strike(member, await member.visit(`${pageOf(mission)}/narrow`), 'signatures.request');
    return { ...before, successor: (await agent.resume(before.state)).id };
  }

  async function paying() {
    const intent = boardPacket({
      goal: 'Pay the invoices that are due',
      objects: ['vendor payments'],
      constraints: [],
      purpose: PAYMENT_RUN,
      context: { max_budget: { amount: '1000.00', currency: 'USD' } },
    });
    const loginHint = stack.users.member.username;
    const { approvalUrl, wait } = await agent.proposeByBackchannel(intent, { loginHint });
    for (const user of [member, admin]) await review(user, approvalUrl);
    const mission = await wait();
    for (const amount of ['600.00', '350.50'])
      expect((await pay(mission, stack, amount)).status).toBe(201);
    await expect(pay(mission, stack, '50.00')).rejects.toMatchObject({ constraint: 'max_budget' });
    return { ...saved(mission), left: '49.50' };
  }

  async function aauth() {
    const approve = ({ url }) => review(member, url);
    const mission = await aauthAgentOf(release, stack, approve).propose(FEEDBACK);
    expect((await mission.fetch(`${stack.aauth.resource}/feedback`)).status).toBe(200);
    await mission.audit({ action: 'Summarize', description: 'Wrote a first summary' });
    return { approver: mission.approver, s256: mission.s256, state: mission.save() };
  }

  await member.decide(
    (await agent.propose(boardPacket({ goal: 'Be denied' }))).approvalUrl,
    'deny',
  );
  return {
    expired: await expired(),
    ...(await working()),
    revoked: await moved('Prepare the Q1 board packet', 'revoke'),
    completed: await moved('Prepare the Q4 board packet', 'complete'),
    suspended: await moved('Wait for the operator', 'suspend'),
    paused: await paused(),
    expanded: await expanded(),
    narrowed: await narrowed(),
    paying: await paying(),
    aauth: await aauth(),
  };
}
