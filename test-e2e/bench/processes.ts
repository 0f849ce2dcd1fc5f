import { execFileSync, spawn } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { closeSync, mkdtempSync, openSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { ROLE_NAMES } from '@missionbound/dev/deployment';
import { dropNamespace, freePort } from '@missionbound/platform/testing';
import { onTestFinished, vi } from 'vitest';
import { stringify } from 'yaml';
import { Parties } from '../clients/parties.js';
import { IMAGE_ENV, lastInstruction } from '../deploy/shipped.js';
import { warmUp } from '../stack/warm-up.js';
import { roleOf } from './processor-time.js';

/** What the image starts Node with. */
export const IMAGE_FLAGS = JSON.parse(lastInstruction('ENTRYPOINT')).slice(1, -1);

const THIS_CHECKOUT = join(import.meta.dirname, '../..');
export const mainOf = (role, checkout = THIS_CHECKOUT) =>
  join(checkout, `apps/${role}/dist/main.js`);

export const newNamespace = () => `bench_${randomBytes(6).toString('hex')}`;

export function infrastructure() {
  const { DATABASE_URL, REDIS_URL, NATS_URL } = process.env;
  if (!REDIS_URL || !NATS_URL) {
    throw new Error('Install redis-server and nats-server, or set REDIS_URL and NATS_URL.');
  }
  return { database_url: DATABASE_URL, redis_url: REDIS_URL, nats_url: NATS_URL };
}

/**
 * Starts a server that ends with the benchmark, and logs to a file. `main` gets `--config FILE`.
 * With the image's flags, it gets the image's variables too.
 * With BENCH_PROFILE, it leaves a CPU profile in that folder.
 */
export async function startProcess(name, main, settings, flags = []) {
  const folder = mkdtempSync(join(tmpdir(), 'missionbound-bench-'));
  const [config, logFile] = [join(folder, 'config.yaml'), join(folder, 'log')];
  writeFileSync(config, stringify(settings));
  const { DATABASE_URL, REDIS_URL, NATS_URL, BENCH_PROFILE, ...env } = process.env;
  const profile = BENCH_PROFILE
    ? ['--cpu-prof', `--cpu-prof-dir=${BENCH_PROFILE}`, `--cpu-prof-name=${name}.cpuprofile`]
    : [];
  const asImage = IMAGE_FLAGS.every((flag) => flags.includes(flag));
  const log = openSync(logFile, 'w');
  const child = spawn(process.execPath, [...flags, ...profile, main, '--config', config], {
    env: { ...env, NODE_ENV: 'production', ...(asImage && IMAGE_ENV) },
    stdio: ['ignore', log, log],
  });
  closeSync(log);
  roleOf.set(child.pid, name);
  const ended = once(child, 'exit');
  const stop = async () => {
    child.kill();
    await ended;
    roleOf.delete(child.pid);
  };
  onTestFinished(async () => {
    await stop();
    rmSync(folder, { recursive: true });
  }, 60_000);

  await vi.waitUntil(() => {
    const output = readFileSync(logFile, 'utf8');
    if (child.exitCode !== null) throw new Error(`${name} ended:\n${output}`);
    return output.includes('"msg":"listening"');
  }, 120_000);
  const megabytes = () => Number(execFileSync('ps', ['-o', 'rss=', '-p', `${child.pid}`])) / 1024;
  return { pid: child.pid, logFile, megabytes, stop };
}

/** The demo's `roles` beside its issuer and state authority, each in a process of its own. */
export async function startRoles(
  topology,
  roles = [],
  configure = (_settings, _stack) => {},
  flags = [],
  checkout = THIS_CHECKOUT,
) {
  const { describeDemo, generateSecrets, localUrls } = await import(
    join(checkout, 'apps/dev/dist/index.js')
  );
  const place = { namespace: newNamespace(), ...infrastructure() };
  onTestFinished(() => dropNamespace(place), 120_000);
  const { settings, stack } = describeDemo({
    topology,
    namespace: place.namespace,
    infrastructure: infrastructure(),
    urls: localUrls(await freePort(ROLE_NAMES.length)),
    secrets: await generateSecrets(),
  });
  await configure(settings, stack);

  const services = {};
  for (const role of ['mission-authority', 'authorization-server', ...roles]) {
    const main = mainOf(role, checkout);
    if (settings[role])
      services[role] = await startProcess(`${topology}-${role}`, main, settings[role], [
        ...IMAGE_FLAGS,
        ...flags,
      ]);
  }
  const parties = await Parties.of({ ...stack, namespace: place.namespace, services });
  await warmUp(parties);
  return parties;
}
