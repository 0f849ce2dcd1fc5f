import { execFileSync } from 'node:child_process';
import { chown, stat } from 'node:fs/promises';
import { join } from 'node:path';
import { beforeAll, expect, test } from 'vitest';
import {
  freePort,
  install,
  privateFolder,
  query,
  serverLog,
  serverPid,
  started,
  startOwner,
} from './postgres.fixture.js';
import { startPostgres } from './start-postgres.js';

const place = async () => ({
  directory: join(await privateFolder(), 'pg'),
  port: await freePort(),
});
const stopped = (directory: string) =>
  expect.poll(() => serverLog(directory)).toContain('database system is shut down');

// An install is slow to copy, so the tests that leave it as it is share one.
let installed: string;
beforeAll(async () => {
  let remove;
  installed = await install((cleanUp) => (remove = cleanUp));
  return remove;
});

test('runs from a private folder without install scripts, and ends with a killed owner', async () => {
  const options = await place();
  const owner = await startOwner(installed, options);
  expect(await query(owner.url, 'SELECT 1')).toHaveLength(1);
  expect((await stat(installed)).mode & 0o777).toBe(0o700);

  await owner.kill();

  await stopped(options.directory);
});

test('serves on through Ctrl-C, and through a second stack that is refused its folder', async () => {
  const options = await place();
  const owner = await startOwner(installed, options);

  process.kill(-owner.pid, 'SIGINT');
  expect(await owner.nextLine()).toBe('interrupted');
  await expect(startPostgres({ ...options, port: await freePort() })).rejects.toThrow(
    `Another stack is using ${options.directory}`,
  );

  expect(await query(owner.url, 'SELECT 1')).toHaveLength(1);
  expect(await serverLog(options.directory)).not.toContain('shutdown');
});

test('replaces a server that lost both its owner and its supervisor', async () => {
  const options = await place();
  const owner = await startOwner(installed, options);
  const orphan = await serverPid(options.directory);
  const supervisor = Number(execFileSync('ps', ['-o', 'ppid=', '-p', String(orphan)]));
  process.kill(supervisor, 'SIGKILL');
  await owner.kill();
  await query(owner.url, 'CREATE TABLE kept AS SELECT 7 AS value');

  const { url } = await started(options);

  expect(await serverPid(options.directory)).not.toBe(orphan);
  expect(await query(url, 'SELECT value FROM kept')).toEqual([{ value: 7 }]);
});

const NOBODY = 65534;

// These tests need root. For any other user, the tests above already cover the ordinary case.
if (process.getuid?.() === 0) {
  test('runs as an ordinary user from an install that the user cannot write to', async () => {
    const [folder, home] = [await install(), await privateFolder()];
    execFileSync('chmod', ['-R', 'a+rX', folder]);
    await chown(home, NOBODY, NOBODY);
    const options = { directory: join(home, 'pg'), port: await freePort() };

    const owner = await startOwner(folder, options, { uid: NOBODY, gid: NOBODY });

    expect(await query(owner.url, 'SELECT 1')).toHaveLength(1);
    expect((await stat(join(options.directory, 'data'))).uid).toBe(NOBODY);
  });

  test('as root, says what to do when it cannot become another user', async () => {
    const env = { PATH: await privateFolder() };

    await expect(startOwner(installed, await place(), { env })).rejects.toThrow(
      'Run as an ordinary user, or set DATABASE_URL',
    );
  });
}
