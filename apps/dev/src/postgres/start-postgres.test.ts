import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdir, stat, writeFile } from 'node:fs/promises';
import { createServer } from 'node:net';
import { join } from 'node:path';
import { expect, onTestFinished, test, vi } from 'vitest';
import { freePort, privateFolder, query, serverLog, started } from './postgres.fixture.js';
import { startPostgres } from './start-postgres.js';

const place = async () => ({ directory: await privateFolder(), port: await freePort() });

test('stops cleanly with a client connected, and keeps its state under a long, odd path', async () => {
  const directory = join(await privateFolder(), `it's "my" $data é`, 'long '.repeat(45).trim());
  const first = await started({ directory, port: await freePort() });
  await query(first.url, 'CREATE TABLE kept AS SELECT 7 AS value');
  const busy = query(first.url, 'SELECT pg_sleep(600)').catch((error) => error.code);
  await expect
    .poll(() => query(first.url, `SELECT 1 FROM pg_stat_activity WHERE wait_event = 'PgSleep'`))
    .toHaveLength(1);

  await first.stop();
  expect(await busy).toBe('57P01');
  expect(await serverLog(directory)).toContain('checkpoint complete');

  const second = await started({ directory, port: await freePort() });
  expect(await query(second.url, 'SELECT value FROM kept')).toEqual([{ value: 7 }]);
});

test('is durable, private and in the C locale, whatever the environment says', async () => {
  vi.stubEnv('LC_ALL', 'tlh_XX.ISO-8859-1');
  vi.stubEnv('PGDATESTYLE', 'German');
  onTestFinished(() => void vi.unstubAllEnvs());
  const options = await place();
  const { url } = await started(options);

  const [settings] = await query(
    url,
    `SELECT json_object_agg(name, setting) AS all FROM pg_settings`,
  );
  expect(settings.all).toMatchObject({
    listen_addresses: '127.0.0.1',
    unix_socket_directories: '',
    server_encoding: 'UTF8',
    lc_messages: 'C',
    DateStyle: 'ISO, MDY',
    fsync: 'on',
  });
  expect((await stat(join(options.directory, 'password'))).mode & 0o777).toBe(0o600);
  const guess = Object.assign(new URL(url), { password: 'guess' }).href;
  await expect(query(guess, 'SELECT 1')).rejects.toThrow('password authentication failed');
});

test('names a port that is taken, and starts once it is free', async () => {
  const options = await place();
  const squatter = createServer().listen(options.port, '127.0.0.1');
  await once(squatter, 'listening');

  await expect(startPostgres(options)).rejects.toThrow(`${options.port}: the port is in use`);

  await once(squatter.close(), 'close');
  expect(await query((await started(options)).url, 'SELECT 1')).toHaveLength(1);
});

test('recovers from a crash whose process id now belongs to another program', async () => {
  const options = await place();
  await (await started(options)).kill();
  const bystander = spawn(process.execPath, ['-e', 'process.stdin.resume()']);
  onTestFinished(() => void bystander.kill());
  await writeFile(join(options.directory, 'data', 'postmaster.pid'), `${bystander.pid}\n`);

  expect(await query((await started(options)).url, 'SELECT 1')).toHaveLength(1);
  expect([bystander.exitCode, bystander.signalCode]).toEqual([null, null]);
});

test('starts afresh when its first start was interrupted', async () => {
  const options = await place();
  await mkdir(join(options.directory, 'data.new', 'base'), { recursive: true });

  expect(await query((await started(options)).url, 'SELECT 1')).toHaveLength(1);
});

test('names binaries that are missing', async () => {
  const binaries = await privateFolder();

  await expect(startPostgres({ ...(await place()), binaries })).rejects.toThrow(
    join(binaries, 'initdb'),
  );
});
