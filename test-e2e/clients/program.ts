import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdir, mkdtemp, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { stackSchema } from '@missionbound/dev';
import { expect, onTestFinished } from 'vitest';

/** Runs a script, named from this repository's root, in a folder of the test's own whose local stack is `stack`. */
export async function startProgram(stack, script: string, ...args: string[]) {
  const cwd = await mkdtemp(join(tmpdir(), 'missionbound-program-'));
  onTestFinished(() => rm(cwd, { recursive: true }));
  await mkdir(join(cwd, '.missionbound'));
  await writeFile(join(cwd, '.missionbound/stack.json'), JSON.stringify(stackSchema.parse(stack)));

  return startNode(cwd, resolve(import.meta.dirname, '../..', script), ...args);
}

export const startNode = (cwd: string, ...args: string[]) =>
  startProcess(cwd, [process.execPath, ...args]);

/** Runs a program until it ends or the test does. It is told of none of the tests' servers. */
export function startProcess(cwd: string, [file, ...args]: string[], variables = {}) {
  const { PATH, NODE_COMPILE_CACHE } = process.env;
  const env = { NO_COLOR: '1', PATH, NODE_COMPILE_CACHE, ...variables };
  const child = spawn(file, args, { cwd, env });
  let output = '';
  for (const stream of [child.stdout, child.stderr]) stream.on('data', (text) => (output += text));
  const ended = once(child, 'close').then(([status]) => ({ status, output }));
  const stop = () => {
    child.kill();
    return ended;
  };
  onTestFinished(async () => void (await stop()));

  let position = 0;
  /** Waits for the next match, past the one that it last gave. */
  const next = async (pattern: RegExp, timeout = 30_000): Promise<string> => {
    await expect.poll(() => output.slice(position), { timeout }).toMatch(pattern);
    const match = pattern.exec(output.slice(position));
    position += match.index + match[0].length;
    return match[0];
  };
  return { ended, stop, next, nextLink: () => next(/http\S+(?=\n)/) };
}
