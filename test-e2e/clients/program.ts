import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdir, mkdtemp, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { stackSchema } from '@missionbound/cli';
import { expect, onTestFinished } from 'vitest';

/** Runs a script of this repository, in a folder of the test's own whose local stack is `stack`. */
export async function startProgram(stack, script: string, ...args: string[]) {
  const cwd = await mkdtemp(join(tmpdir(), 'missionbound-program-'));
  onTestFinished(() => rm(cwd, { recursive: true }));
  await mkdir(join(cwd, '.missionbound'));
  await writeFile(join(cwd, '.missionbound/stack.json'), JSON.stringify(stackSchema.parse(stack)));

  const path = join(import.meta.dirname, '../..', script);
  const child = spawn(process.execPath, [path, ...args], { cwd, env: { NO_COLOR: '1' } });
  onTestFinished(() => void child.kill());
  let output = '';
  for (const stream of [child.stdout, child.stderr]) stream.on('data', (text) => (output += text));
  const ended = once(child, 'close').then(([status]) => ({ status, output }));

  let position = 0;
  /** Waits for the next match, past the one that it last gave. */
  const next = async (pattern: RegExp): Promise<string> => {
    await expect.poll(() => output.slice(position)).toMatch(pattern);
    const match = pattern.exec(output.slice(position));
    position += match.index + match[0].length;
    return match[0];
  };
  return { ended, next, nextLink: () => next(/http\S+(?=\n)/) };
}
