import { cp, symlink, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { temporaryFolder } from '../../apps/cli/src/commands/command.fixture.js';
import { startProgram } from '../clients/program.js';
import { compile } from '../install/projects.js';
import { useStack } from '../stack/use-stack.js';

/** A user's project, whose libraries are the present ones. */
async function upgradedProject(): Promise<string> {
  const project = await temporaryFolder();
  await writeFile(join(project, 'package.json'), '{"type": "module"}');
  await symlink(join(import.meta.dirname, '../node_modules'), join(project, 'node_modules'));
  return project;
}

export function testPrograms(release): void {
  let stack;
  let member;
  useStack('mas', (started, { users }) => {
    [stack, member] = [started, users.member];
  });

  test('the example agent runs', async () => {
    const script = join(await upgradedProject(), 'agent.js');
    await cp(join(release().root, 'examples/agent.js'), script);
    const agent = await startProgram(stack, script);
    await fetch(await member.decide(await agent.nextLink()));
    expect(await agent.ended).toEqual({
      status: 0,
      output: expect.stringMatching(/Demo event[\s\S]+period: 'Q2 2026'/),
    });
  });

  test.each(['agent-author.ts', 'api-author.ts'])('%s compiles strictly', async (name) => {
    const source = join(release().root, 'test-e2e/install', name);
    await expect(compile(await upgradedProject(), source)).resolves.toBeUndefined();
  });
}
