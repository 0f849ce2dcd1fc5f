import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { playBoardPacket } from '@missionbound/dev';
import { describe, expect, test } from 'vitest';
import { startProgram } from '../clients/program.js';
import { useStack } from '../stack/use-stack.js';

const EXAMPLE = join(import.meta.dirname, '../../examples/agent.js');
const readme = await readFile(join(import.meta.dirname, '../../README.md'), 'utf8');

describe('the README', () => {
  let stack;
  let parties;
  useStack('mas', (...ready) => {
    [stack, parties] = ready;
  });

  test('shows the walkthrough as it plays', async () => {
    const lines = [];
    await playBoardPacket(stack, { print: (line) => lines.push(line) });
    expect(lines).toHaveLength(17);
    expect(readme).toContain(lines.join('\n').replace(/msn_[\w-]+/, 'msn_…'));
  });

  test('shows an agent that runs', async () => {
    expect(readme).toContain(await readFile(EXAMPLE, 'utf8'));

    const agent = await startProgram(stack, 'examples/agent.js');
    await fetch(await parties.users.member.decide(await agent.nextLink()));
    expect(await agent.ended).toEqual({
      status: 0,
      output: expect.stringMatching(/Demo event[\s\S]+period: 'Q2 2026'/),
    });
  });
});
