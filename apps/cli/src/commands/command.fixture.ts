import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, onTestFinished } from 'vitest';

const MAIN = join(import.meta.dirname, '../../dist/main.js');

export async function temporaryFolder() {
  const folder = await mkdtemp(join(tmpdir(), 'missionbound-test-'));
  onTestFinished(() => rm(folder, { recursive: true, force: true }));
  return folder;
}

/** Runs the built command. It uses no external database, cache or bus unless `env` names one. */
export function run(args, env = {}) {
  const child = spawn(process.execPath, [MAIN, ...args.map(String)], {
    env: { ...process.env, DATABASE_URL: '', REDIS_URL: '', NATS_URL: '', NO_COLOR: '1', ...env },
  });
  let output = '';
  for (const stream of [child.stdout, child.stderr]) stream.on('data', (text) => (output += text));
  const ended = once(child, 'close').then(([status]) => ({ status, output }));
  const stop = () => {
    child.kill('SIGTERM');
    return ended;
  };
  onTestFinished(async () => void (await stop()));

  const prints = async (pattern) => {
    await expect.poll(() => output, { timeout: 120_000 }).toMatch(pattern);
    return pattern.exec(output)[0];
  };
  return { ended, stop, prints };
}
