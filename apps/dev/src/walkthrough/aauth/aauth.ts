import { MissionDeniedError, MissionTerminatedError } from '@missionbound/agent/aauth';
import type { Stack } from '../../demo/stack-file.js';
import { approvePaymentRun } from '../payment-run.js';
import { sceneOf, unexpected } from '../scene.js';
import { check, refusalOf, type WalkthroughOptions } from '../steps.js';
import { Cast, M1, M2, short } from './cast.js';

const ANALYTICS = 'analytics:read';

/** An AAuth agent asks for more than its mission allows: declined, allowed, and then revoked. */
export async function playAAuth(stack: Stack, options: WalkthroughOptions): Promise<void> {
  const scene = sceneOf(stack, options);
  const { steps, member } = scene;
  const cast = new Cast(scene, options.fetch);
  const step = (title: string, play: () => Promise<string>) => steps.run(title, play, String);

  await step('Get an agent token', () => cast.agent.identifier());
  const { m1, first } = await steps.run(
    'Propose M1',
    async () => {
      const m1 = await cast.propose(M1);
      return { m1, first: await cast.listed(m1) };
    },
    ({ m1 }) => `${member.name} approves ${m1.tools.map(({ name }) => name)}; ${short(m1)}`,
  );
  await step('Read the feedback', async () => {
    return `${await cast.read(m1, 'feedback')} records, with an auth token from the access server`;
  });

  await step('Ask for analytics', async () => {
    const refusal = await cast.deciding('deny', (waiting) =>
      refusalOf(() => cast.authorize(m1, ANALYTICS, waiting)),
    );
    check(refusal instanceof MissionDeniedError, unexpected(refusal));
    return `outside M1, so 202 requirement=interaction; ${member.name} declines: ${refusal.code}`;
  });
  await step('Check M1', async () => {
    const { id, text } = await cast.listed(m1);
    check(id === first.id && text === first.text, 'The console shows a change');
    await cast.requireSameBlob(m1);
    return `unchanged, and still good for ${await cast.authorize(m1, 'feedback:read')}`;
  });
  const m2 = await steps.run(
    'Propose M2',
    async () => {
      const m2 = await cast.propose(M2);
      check(m2.s256 !== m1.s256, 'It has the s256 of M1');
      return m2;
    },
    (m2) => `${member.name} approves both tools; a new ${short(m2)}`,
  );
  await step('Read the analytics', async () => {
    return `${await cast.read(m2, 'analytics')} topics under M2, and nobody is asked`;
  });

  await step('Ask again under M1', async () => {
    await cast.deciding('approve', (waiting) => cast.authorize(m1, ANALYTICS, waiting));
    return `202 requirement=interaction; this time ${member.name} consents`;
  });
  const successor = await steps.run(
    'Check M1',
    async () => {
      const { id } = await cast.listed(m1);
      check(id !== first.id, 'The consent was not recorded as a successor');
      await cast.requireSameBlob(m1);
      return id;
    },
    () => `a successor has replaced its Mission; the same blob, and the same ${short(m1)}`,
  );
  await step('Read the analytics', async () => {
    await cast.authorize(m1, ANALYTICS);
    return `${await cast.read(m1, 'analytics')} topics under M1's s256, and nobody is asked`;
  });

  await step('Open the console', async () => {
    await approvePaymentRun(scene);
    const running = await member.running();
    const count = (protocol: string) => running.filter((one) => one.protocol === protocol).length;
    check(count('AAuth') === 2 && count('OAuth') === 1, 'It does not list all three');
    return 'one list: M1 and M2 by AAuth, and a payment run by OAuth';
  });
  await step('Revoke', async () => {
    await member.revoke(successor);
    return `${member.name} presses Revoke on M1's successor`;
  });
  await step('Ask for a token', async () => {
    const refusal = await refusalOf(() => cast.authorize(m1, 'feedback:read'));
    const due = refusal instanceof MissionTerminatedError && refusal.server === stack.person_server;
    check(due, unexpected(refusal));
    return `refused by the Person Server: ${refusal.code}`;
  });
}
