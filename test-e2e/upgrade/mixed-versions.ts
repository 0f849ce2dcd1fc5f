import { freePort } from '@missionbound/platform/testing';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { parse } from 'yaml';
import { PAYMENT_RUN, review } from '../clients/expansion.js';
import { boardPacket, Parties } from '../clients/parties.js';
import { askForLess } from '../clients/strikes.js';
import { aauthAgentOf, agentOf, FEEDBACK, pay } from '../compatibility/agents.js';
import { CURRENT } from '../compatibility/checkout.js';
import { Deployment } from '../compatibility/deployment.js';

/** The agent is the release's, and so are `olderRoles`. The other roles are the present ones. */
export function testMixedVersions(release, samples, topology: string, olderRoles: string[]): void {
  const stack = samples.json(`${topology}/data-folder/stack.json`);
  const { calendar, docs, finance } = stack.resources;
  let deployment;
  let parties;
  let member;
  let agent;

  beforeAll(async () => {
    const settings = parse(samples.text(`${topology}/settings.yaml`));
    // As in a rolling upgrade, the state authority has its new listener before anyone calls there.
    const authority = settings['mission-authority'] ?? settings['authorization-server'];
    authority.internal = { listen: { port: await freePort() } };
    const older = Object.fromEntries(olderRoles.map((role) => [role, release()]));
    deployment = new Deployment(CURRENT, older);
    await deployment.start(settings);
    parties = await Parties.of(stack);
    member = parties.users.member;
    agent = agentOf(release(), stack);
  });
  afterAll(async () => {
    await deployment.remove();
    expect(deployment.faults).toEqual([]);
  });

  async function decided(decision = 'approve', intent = boardPacket(), options = {}) {
    const { approvalUrl, complete } = await agent.propose(intent, options);
    return complete(await member.decide(approvalUrl, decision));
  }
  const outcomeOf = (holder, url) =>
    holder.fetch(url).then(
      ({ status }) => status,
      ({ state, name }) => state ?? name,
    );
  const EVENTS = `${calendar}/events?days=7`;
  const DOCUMENTS = `${docs}/folders/board-materials/documents`;
  const REPORT = `${finance}/reports/Q2 2026`;

  test('a Mission works within its bounds, grows by an access request, and completes', async () => {
    const mission = await decided();
    expect(await outcomeOf(mission, EVENTS)).toBe(200);
    expect(await outcomeOf(mission, `${calendar}/events?days=20`)).toBe('OutOfBoundsError');

    const request = await mission.requestAccess({
      resource: finance,
      actions: ['query_financials'],
    });
    await review(member, request.approvalUrl);
    await request.wait();
    expect(await outcomeOf(await agent.resume(mission.save()), REPORT)).toBe(200);

    await mission.complete({ reason: 'It is done' });
    await expect.poll(() => outcomeOf(mission, EVENTS)).toBe('completed');
  });

  test('a denial and a request for less reach the agent', async () => {
    await expect(decided('deny')).rejects.toMatchObject({ name: 'MissionDeniedError' });

    const intent = boardPacket();
    const first = await agent.propose(intent);
    const { location } = await askForLess(member, first.approvalUrl, 'documents.read');
    const { clarification } = await first.complete(location).catch((error) => error);
    const mission = await decided('approve', intent, { clarificationHandle: clarification.handle });
    expect(await outcomeOf(mission, DOCUMENTS)).toBe('OutOfBoundsError');
  });

  test('each API follows a suspension, a resume and a revocation, with tokens in hand', async () => {
    const objects = ['board materials', 'calendar context', 'Q2 financials'];
    const mission = await decided('approve', boardPacket({ objects }));
    const urls = [EVENTS, DOCUMENTS, REPORT];
    const outcomes = () => Promise.all(urls.map((url) => outcomeOf(mission, url)));
    expect(await outcomes()).toEqual([200, 200, 200]);

    const moves = { suspend: 'suspended', resume: 200, revoke: 'revoked' };
    for (const [move, outcome] of Object.entries(moves)) {
      await parties.move(mission.id, move);
      await expect.poll(outcomes, { timeout: 45_000 }).toEqual(urls.map(() => outcome));
    }
  });

  test('a sub-agent works until it is evicted', async () => {
    const mission = await decided();
    const reader = await mission.delegate({ name: 'reader', actions: ['calendar.events.read'] });
    expect(await outcomeOf(reader, EVENTS)).toBe(200);
    await mission.evict(reader.jkt);
    await expect.poll(() => outcomeOf(reader, EVENTS)).toBe('ActorEvictedError');
  });

  test('a payment run by CIBA waits for an administrator, and stops at its budget', async () => {
    const intent = boardPacket({
      objects: ['vendor payments'],
      constraints: [],
      purpose: PAYMENT_RUN,
      context: { max_budget: { amount: '100.00', currency: 'USD' } },
    });
    const loginHint = stack.users.member.username;
    const { approvalUrl, wait } = await agent.proposeByBackchannel(intent, { loginHint });
    for (const user of [member, parties.users.admin]) await review(user, approvalUrl);
    const mission = await wait();
    expect((await pay(mission, stack, '100.00')).status).toBe(201);
    await expect(pay(mission, stack, '0.01')).rejects.toMatchObject({ constraint: 'max_budget' });
  });

  test('an AAuth mission works until it is revoked', async () => {
    const approve = ({ url }) => review(member, url);
    const mission = await aauthAgentOf(release(), stack, approve).propose(FEEDBACK);
    expect(await outcomeOf(mission, `${stack.aauth.resource}/feedback`)).toBe(200);
    await parties.move(JSON.parse(Buffer.from(mission.blob)).mission_id, 'revoke');
    await expect(mission.authorize(stack.aauth.resource, 'feedback:read')).rejects.toMatchObject({
      code: 'mission_terminated',
    });
  });
}
