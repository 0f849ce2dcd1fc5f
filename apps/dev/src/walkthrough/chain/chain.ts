import { Agent, type Mission } from '@missionbound/agent';
import { addDuration } from '@missionbound/core';
import { flattenChain } from '@missionbound/oauth';
import { z } from 'zod';
import { CHAIN_OBJECT } from '../../demo/names.js';
import type { Stack } from '../../demo/stack-file.js';
import { refusedAs, type Scene, sceneOf, shortWait } from '../scene.js';
import { check, type WalkthroughOptions } from '../steps.js';
import { revokedAt } from './revoked.js';
import { Service } from './service.js';
import { crossInTransaction, watchDocs } from './transaction.js';

/** An agent calls one service, which calls a second, which calls a third, each in its own domain. */
export async function playChain(stack: Stack, options: WalkthroughOptions): Promise<void> {
  const { chain: domains = [], authorization_server: issuer } = stack;
  await using running = new AsyncDisposableStack();
  const services: Service[] = [];
  for (const [index, domain] of domains.entries())
    services.push(running.use(await Service.start(stack, domain, domains[index + 1])));
  const [first] = domains;
  check(first, 'This stack has no chain of domains');

  const registrations = [{ issuer: first.resource_as, ...first.caller }];
  const docs = watchDocs(stack);
  const agent = new Agent({ issuer, ...stack.clients.agent, registrations, fetch: docs.fetch });
  const scene = { ...sceneOf(stack, options), agent };
  const { steps, member } = scene;
  const mission = await steps.run(
    'Approve',
    () => approve(scene),
    () => `${member.name} approves one Mission for all that follows`,
  );

  const order = async () => {
    const response = await mission.fetch(first.resource, { method: 'POST' });
    check(response.ok, `The API answered ${await response.text()}`);
  };
  await steps.run('Place an order', order, () => 'one call by the agent reaches three domains');
  const seen = new Set([member.name, mission.id]);
  for (const [depth, service] of services.entries())
    await steps.run(`At ${service.domain.name}`, async () => viewOf(service, depth, seen), String);

  const transaction = await crossInTransaction(scene, mission, docs.received);

  const held = await steps.run(
    'Revoke',
    async () => {
      const callers = await Promise.all(services.slice(0, -1).map(holdingsOf));
      await member.revoke(mission.id);
      return callers;
    },
    () => `${member.name} presses Revoke, while each caller holds a good token`,
  );
  await steps.run(
    `Call ${first.name}`,
    () => refusedAs('revoked', scene, first.resource, order),
    String,
  );
  const refused = (title: string, who: string, call: () => Promise<unknown>, wait?: AbortSignal) =>
    steps.run(
      title,
      () => revokedAt(call, wait),
      (code) => `refused by ${who}: ${code}, mission_state revoked`,
    );
  for (const [index, { onward, calledWith, assertion, token }] of held.entries()) {
    const [own, next] = [domains[index]?.name, domains[index + 1]?.name];
    await refused('Get an assertion', `the Resource AS of ${own}`, () =>
      onward.assertion(calledWith),
    );
    await refused('Use an earlier one', 'the authorization server', () => onward.idJag(assertion));
    await refused(`Call ${next}`, 'the API, its token unexpired', () => onward.call(token));
  }
  await refused('Cross again', 'the authorization server', transaction.chain);
  // The signing API learns of the revocation from an event, so this step may have to wait.
  await refused('Call signing', 'the API, its token unexpired', transaction.sign, shortWait(scene));
}

async function approve(scene: Scene): Promise<Mission> {
  const { agent, member } = scene;
  const intent = {
    goal: 'Order new laptops',
    objects: [CHAIN_OBJECT, 'board materials', 'signing workflow'],
    constraints: [],
    success_criteria: [
      'The order is billed and shipped',
      'The purchase order is sent for signature',
    ],
    mission_expiry: addDuration(new Date(), 'PT1H').toISOString(),
  };
  const { approvalUrl, wait } = await agent.proposeByBackchannel(intent, {
    loginHint: member.name,
  });
  check(approvalUrl, 'The server does not say where to decide');
  await member.decide(approvalUrl, 'approve');
  return wait({ signal: shortWait(scene) });
}

/**
 * Describes what a service saw. Requires ids that no other service has `seen`, and one more actor
 * at each hop.
 */
function viewOf({ served }: Service, depth: number, seen: Set<string>): string {
  check(served?.access.mission, 'It was not called under a Mission');
  const { claims, mission } = served.access;
  const { sub } = z.object({ sub: z.string() }).parse(claims.sub_id);
  for (const id of [sub, mission.id]) {
    check(!seen.has(id), `Another party also knows the id ${id}`);
    seen.add(id);
  }
  const actors = flattenChain(claims.act).map((hop) => hop.sub);
  check(actors.length === depth, `The token has ${actors.length} actors`);
  const path = ['the agent', ...actors.reverse()].join(' → ');
  return `user ${sub.slice(0, 12)}…, Mission ${mission.id.slice(0, 12)}…, called by ${path}`;
}

/** All that a service could still try: the token that it was called with, an assertion, its own token. */
async function holdingsOf({ served, onward }: Service) {
  check(served && onward, 'The service has not called on');
  const assertion = () => onward.assertion(served.token);
  const token = await onward.redeem(await onward.idJag(await assertion()));
  return { onward, calledWith: served.token, assertion: await assertion(), token };
}
