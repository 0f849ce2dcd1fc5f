import { playBoardPacket } from '@missionbound/dev';
import { describe, expect, onTestFinished, test } from 'vitest';
import { bodyOf, call } from '../clients/oauth-client.js';
import { startProgram } from '../clients/program.js';
import { askForLess } from '../clients/strikes.js';
import { useStack } from '../stack/use-stack.js';

let stack;
let parties;
useStack('as', (...ready) => {
  [stack, parties] = ready;
});

async function decide(program, decision: string): Promise<void> {
  await fetch(await parties.users.member.decide(await program.nextLink(), decision));
}

/** Strikes one action, and approves the proposal that comes back. */
async function approveWithout(program, action: string): Promise<void> {
  const { location } = await askForLess(parties.users.member, await program.nextLink(), action);
  await fetch(location);
  await decide(program, 'approve');
}

describe('the example agent', () => {
  const start = () => startProgram(stack, 'examples/agent.js');

  test('says that it was denied, without a stack trace', async () => {
    const agent = await start();
    await decide(agent, 'deny');
    expect(await agent.ended).toEqual({
      status: 0,
      output: expect.stringMatching(/^Approve at \S+\n.*denied.*\n$/),
    });
  });

  test.each([
    ['calendar.events.read', "period: 'Q2 2026'", 'Demo event'],
    ['query_financials', 'Demo event', "period: 'Q2 2026'"],
  ])('does the rest when the user strikes %s', async (action, kept, struck) => {
    const agent = await start();
    await approveWithout(agent, action);
    const { status, output } = await agent.ended;
    expect({ status, output }).toEqual({ status: 0, output: expect.stringContaining(kept) });
    expect(output).not.toContain(struck);
  });
});

describe('the propose command', () => {
  const APPROVED = /(?<=You approved )[\w-]+(?=\.)/;
  const start = () => startProgram(stack, 'apps/cli/dist/main.js', 'propose');

  async function documentCount(): Promise<number> {
    const { tokens, key } = await parties.mission();
    const url = `${stack.resources.docs}/folders/board-materials/documents`;
    return bodyOf(await call(url, tokens.access_token, { key })).items.length;
  }

  test.each([
    ['documents.read', 'done', 1],
    ['documents.write', 'left out, since you did not approve it', 0],
  ])('says whether it wrote, when the user strikes %s', async (action, said, written) => {
    const before = await documentCount();
    const propose = await start();
    await approveWithout(propose, action);
    const outcome = await propose.next(/(?<=Write a document +)\S.*(?=\n)/);
    expect([outcome, (await documentCount()) - before]).toEqual([said, written]);
  });

  test('says that the Mission has stopped, when that happens amid its first steps', async () => {
    const propose = await start();
    // A paused Resource AS holds the agent at signing, its third step, until the stop is made.
    const signing = Promise.withResolvers();
    const { server } = stack.services['resource-as'].app().getHttpAdapter().getInstance();
    const [answer] = server.listeners('request');
    const hold = (...request) => signing.promise.then(() => answer(...request));
    server.off('request', answer).on('request', hold);
    onTestFinished(() => void server.off('request', hold).on('request', answer));

    await decide(propose, 'approve');
    await parties.move(await propose.next(APPROVED), 'revoke');
    signing.resolve();
    const { status, output } = await propose.ended;
    expect(output).toMatch(/refused the agent: the Mission is revoked\.\n$/);
    expect(status).toBe(0);
  });

  test('hears of a stop without the calendar, on which it otherwise works', async () => {
    const propose = await start();
    await approveWithout(propose, 'calendar.events.read');
    const id = await propose.next(APPROVED);
    await propose.next(/Revoke its Mission/);
    await parties.move(id, 'revoke');
    await propose.next(/refused the agent: the Mission is revoked/);
    expect(await propose.ended).toMatchObject({ status: 0 });
  });

  test('takes its access request back when it is interrupted', async () => {
    const propose = await start();
    await decide(propose, 'approve');
    const id = (await propose.nextLink()).split('/').at(-1);
    const state = async () => bodyOf(await parties.api('GET', `/missions/${id}`)).state;
    expect(await state()).toBe('pending_approval');
    await propose.stop();
    expect(await state()).toBe('rejected');
  });

  test('does not say that the user denied what the server refused', async () => {
    const propose = await start();
    const callback = await parties.users.member.decide(await propose.nextLink(), 'deny');
    callback.searchParams.set('error_description', 'This account may not use the agent');
    await fetch(callback);
    const { output } = await propose.ended;
    expect(output).toContain('This account may not use the agent');
    expect(output).not.toContain('You denied');
  });
});

test('the walkthrough fails if a server says that it revoked and did not', async () => {
  const swallowRevoke = async (url, init) =>
    String(url).endsWith('/revoke') ? new Response('Revoked') : fetch(url, init);
  const lines = [];

  await expect(
    playBoardPacket(stack, { print: (line) => lines.push(line), fetch: swallowRevoke }),
  ).rejects.toThrow('step 13 (Refresh)');
  expect(lines.at(-1)).toContain('It was allowed, and should have been refused');
});
