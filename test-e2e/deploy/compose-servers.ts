import { readFileSync, writeFileSync } from 'node:fs';
import pg from 'pg';
import { ServerProcess } from '../../apps/dev/src/postgres/server-process.js';
import { freePort } from '../../packages/platform/src/testing/free-port.js';
import { findNats, findRedis } from '../servers/programs.js';
import { ThrowawayPostgres } from '../servers/throwaway.js';
import type { Containers } from './containers.js';
import { compose, run } from './shipped.js';

/** Starts this machine's servers from the files that set-up wrote, on other ports and folders. */
export async function startServers(containers: Containers, cleanups: AsyncDisposableStack) {
  const postgres = new ThrowawayPostgres();
  cleanups.defer(() => postgres.remove());
  await postgres.start();
  containers.routes['postgres:5432'] = Number(new URL(postgres.url).port);
  const script = containers.path('postgres', '/docker-entrypoint-initdb.d/databases.sql');
  const client = new pg.Client(postgres.url);
  await client.connect();
  for (const line of readFileSync(script, 'utf8').trim().split('\n')) await client.query(line);
  await client.end();

  async function serve(name: string, program: string, ready: RegExp, moved: string[][]) {
    const [, ...args] = compose.services[name].command ?? [];
    let settings = readFileSync(containers.path(name, args.pop() ?? ''), 'utf8');
    for (const [from, to] of [...moved, ['/data', containers.path(name, '/data')]]) {
      if (!settings.includes(from)) throw new Error(`The settings of ${name} lack ${from}`);
      settings = settings.replace(from, to);
    }
    const file = containers.path(name, 'moved.conf');
    writeFileSync(file, settings);
    const server = new ServerProcess({
      command: [program, ...args, file],
      stopSignal: 'SIGTERM',
      logFile: containers.path(name, 'output.log'),
    });
    cleanups.defer(() => server.stop());
    if (!(await server.announces(ready))) throw new Error(await server.output());
  }

  const [redis, nats, monitor] = await Promise.all([freePort(), freePort(), freePort()]);
  Object.assign(containers.routes, { 'redis:6379': redis, 'nats:4222': nats });
  await serve('redis', findRedis() ?? 'redis-server', /Ready to accept connections/, [
    ['port 6379', `port ${redis}\nbind 127.0.0.1`],
  ]);
  const natsServer = findNats() ?? 'nats-server';
  // Debian 12 has NATS 2.9, which is older than this setting.
  const old = /v?2\.\d\.\d+\s*$/.test((await run(natsServer, ['--version'])).stdout);
  await serve('nats', natsServer, /Server is ready/, [
    ...(old ? [['sync_interval: always', '']] : []),
    ['0.0.0.0:4222', `127.0.0.1:${nats}`],
    ['127.0.0.1:8222', `127.0.0.1:${monitor}`],
  ]);
}
