import { ActorEvictedError, type Mission, OutOfBoundsError } from '@missionbound/agent';
import { actionsOf } from '@missionbound/core';
import type { Stack } from '../demo/stack-file.js';
import { BOARD_PACKET_PROMPT, intentFor } from './demo-agent.js';
import { refusedBy, type Scene, sceneOf, unexpected } from './scene.js';
import { check, refusalOf, type WalkthroughOptions } from './steps.js';
import { Task } from './task.js';

/** Three sub-agents share a Mission. Rejects unless the evicted one alone is stopped. */
export async function playDelegation(stack: Stack, options: WalkthroughOptions): Promise<void> {
  const scene = sceneOf(stack, options);
  const { steps, agent, member } = scene;
  const { authorization_server: issuer, resources } = stack;
  const mission = await steps.run(
    'Approve',
    async () => {
      const { approvalUrl, complete } = await agent.propose(await intentFor(BOARD_PACKET_PROMPT));
      return complete(await member.decide(approvalUrl, 'approve'));
    },
    () => `${member.name} approves "${BOARD_PACKET_PROMPT}"`,
  );
  const scheduler = await spawn(scene, mission, 'scheduler', ['calendar.events.read']);
  const drafter = await spawn(scene, mission, 'drafter', ['documents.read', 'documents.write']);
  const courier = await spawn(scene, mission, 'courier', ['signatures.request']);

  await steps.run(
    'Start work',
    () => Promise.all([scheduler.task.readCalendar(), drafter.task.listDocuments()]),
    ([{ items }]) => `scheduler reads ${items.length} events, and drafter opens the folder`,
  );
  await steps.run(
    'Overreach',
    async () => {
      // Naming the issuer makes the server decide. Otherwise the library would refuse without
      // asking it.
      const refusal = await refusalOf(() => scheduler.refresh(resources.docs, { issuer }));
      check(refusal instanceof OutOfBoundsError && refusal.server === issuer, unexpected(refusal));
      return refusal;
    },
    ({ code }) => `scheduler asks for the documents, which were not delegated to it: ${code}`,
  );
  await steps.run(
    'Evict scheduler',
    () => member.evict(mission.id, scheduler.jkt),
    () => `${member.name} presses Evict, while it holds a token`,
  );

  const refused = (title: string, server: string, call: () => Promise<unknown>) =>
    steps.run(
      title,
      () => refusedBy(server, scene, call, (error) => error instanceof ActorEvictedError),
      (how) => `scheduler is ${how}, actor_revoked`,
    );
  await refused('Refresh', issuer, () => scheduler.refresh(resources.calendar));
  await refused('Read the calendar', resources.calendar, () => scheduler.task.readCalendar());

  await steps.run(
    'Draft',
    () => drafter.task.writeAndFindDocument(),
    () => 'drafter writes the packet, with the token that it had before',
  );
  await steps.run(
    'Hand off to signing',
    () => courier.task.requestSignature(),
    () => 'courier requests the signature, by ID-JAG through the Resource AS',
  );
  await steps.run(
    'Complete',
    async () => {
      await new Task(mission, resources).readCalendar();
      await mission.complete({ reason: 'The packet is out for signature' });
    },
    () => 'the agent reads the calendar itself, and completes the Mission',
  );
}

function spawn({ steps, stack }: Scene, mission: Mission, name: string, actions: string[]) {
  return steps.run(
    'Delegate',
    async () => {
      const delegate = await mission.delegate({ name, actions });
      const held = actionsOf(delegate.authority).join(', ');
      check(held === actions.join(', '), `${name} was given ${held}`);
      return { ...delegate, task: new Task(delegate, stack.resources) };
    },
    ({ jkt }) => `${name} gets key ${jkt.slice(0, 8)}, and only ${actions.join(', ')}`,
  );
}
