import { expect } from 'vitest';
import { review } from '../../clients/expansion.js';
import { boardPacket } from '../../clients/parties.js';
import { agentOf } from '../agents.js';

/** Uses the release as people and agents would. Gives what they still hold when it stops. */
export async function playStory(release, parties) {
  const { stack, users } = parties;
  const agent = agentOf(release, stack);
  const approved = async (goal) => {
    const { approvalUrl, complete } = await agent.propose(boardPacket({ goal }));
    return complete(await users.member.decide(approvalUrl));
  };
  const saved = (mission) => ({ id: mission.id, state: mission.save() });

  const active = await approved('Prepare the Q2 board packet');
  const revoked = await approved('Prepare the Q1 board packet');
  await parties.move(revoked.id, 'revoke');

  const expanded = await approved('Add the figures to the packet');
  const before = saved(expanded);
  const request = await expanded.requestAccess({
    resource: stack.resources.finance,
    actions: ['query_financials'],
  });
  await review(users.member, request.approvalUrl);
  await request.wait();
  expect(expanded.id).not.toBe(before.id);

  return {
    active: saved(active),
    revoked: saved(revoked),
    expanded: { ...before, successor: expanded.id },
  };
}
