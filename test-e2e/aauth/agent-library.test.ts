import {
  AAuthAgent,
  generateSigningKey,
  MissionDeniedError,
  MissionSuspendedError,
  MissionTerminatedError,
} from '@missionbound/agent/aauth';
import { playAAuth } from '@missionbound/dev';
import { expect, test, vi } from 'vitest';
import { useAauth } from '../stack/use-stack.js';

let stack;
let parties;
useAauth(
  'as',
  (...ready) => {
    [stack, parties] = ready;
  },
  (settings) => {
    settings['authorization-server'].dpop_nonces = true;
  },
);

const PROPOSAL = { description: 'Read', tools: [{ name: 'FeedbackReader', description: 'Reads' }] };
const agentWith = (options = {}) =>
  new AAuthAgent({
    provider: { issuer: stack.aauth.agent_provider, ...stack.clients.agent },
    person_server: stack.person_server,
    resources: [stack.aauth.resource],
    local: true,
    ...options,
  });
const pressing = (name, value) => ({
  async onInteraction({ url }) {
    const { member } = parties.users;
    await member.submit(await member.visit(url), `button[name=${name}]`, { [name]: value });
  },
});

test('the demo plays both branches, and ends in mission_terminated', async () => {
  const lines = [];
  await playAAuth(stack, { print: (line) => lines.push(line) });
  expect(lines).toHaveLength(13);
  expect(lines[0]).toContain(stack.aauth.agent);
  expect(lines.at(-1)).toContain('refused by the Person Server: mission_terminated');
});

test('a mission is clarified, resumed under another key, suspended and completed', async () => {
  const { member } = parties.users;
  const onClarification = vi.fn(() => 'Only those of Q2');
  const first = await agentWith().propose(PROPOSAL, {
    onClarification,
    async onInteraction({ url }) {
      const page = await member.visit(url);
      await member.submit(page, '#chat input[name=text]', { text: 'Which records?' });
      await vi.waitFor(
        async () => expect((await member.visit(page.url)).text).toContain('Only those of Q2'),
        { timeout: 10_000, interval: 200 },
      );
      await member.submit(page, 'button[name=decision]', { decision: 'approve' });
    },
  });
  expect(onClarification.mock.calls).toMatchObject([[{ text: 'Which records?' }]]);

  const mission = await agentWith({ key: await generateSigningKey('ES256') }).resume(first.save());
  const read = () => mission.fetch(`${stack.aauth.resource}/feedback?page=1`);
  const id = JSON.parse(Buffer.from(mission.blob).toString()).mission_id;
  await parties.move(id, 'suspend');
  await expect(read()).rejects.toBeInstanceOf(MissionSuspendedError);
  await parties.move(id, 'resume');
  expect((await read()).status).toBe(200);

  await mission.requestPermission({ action: 'FeedbackReader' });
  await expect(
    mission.requestPermission({ action: 'SendEmail' }, pressing('move', 'decline')),
  ).rejects.toBeInstanceOf(MissionDeniedError);
  await mission.audit({ action: 'FeedbackReader', description: 'Read five records' });
  const history = await member.visit(`${stack.authorization_server}/account/missions/${id}`);
  expect(history.text).toContain('Read five records');

  await mission.complete('Done', pressing('move', 'accept'));
  await expect(read()).rejects.toBeInstanceOf(MissionTerminatedError);
  await expect(first.audit({ action: 'Late' })).rejects.toMatchObject({
    code: 'mission_terminated',
    server: stack.person_server,
  });
});

test('an abort withdraws the proposal', async () => {
  const stop = new AbortController();
  let link;
  const onInteraction = ({ url }) => {
    link = url;
    stop.abort(new Error('Enough'));
  };
  const proposed = agentWith({ onInteraction }).propose(PROPOSAL, { signal: stop.signal });
  await expect(proposed).rejects.toThrow('Enough');
  const { document, text } = await parties.users.member.visit(link);
  expect(text).toContain('The agent withdrew its request');
  expect(document.querySelector('button[name=decision]')).toBeNull();
});

test('a wrong secret gets no agent token', async () => {
  const provider = {
    issuer: stack.aauth.agent_provider,
    ...stack.clients.agent,
    client_secret: 'x',
  };
  await expect(agentWith({ provider }).identifier()).rejects.toMatchObject({
    code: 'invalid_client',
  });
});
