import { execFile } from 'node:child_process';
import { readFile, rm } from 'node:fs/promises';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { promisify } from 'node:util';

const run = promisify(execFile);
const STOP_TIMEOUT_MS = 60_000;

/**
 * Stops a server that an earlier run left on this data folder, and removes its pid file. The
 * caller holds the folder's lock, so such a server has no owner.
 */
export async function clearLeftovers(data: string, binaries: string): Promise<void> {
  const pidFile = join(data, 'postmaster.pid');
  const recorded = await readFile(pidFile, 'utf8').catch(() => undefined);
  if (recorded === undefined) return;

  if (process.platform === 'win32') {
    // On Windows, `pg_ctl` finds the server's processes itself. It fails if none is running, which
    // is ignored.
    await run(join(binaries, 'pg_ctl'), ['stop', '-D', data, '-m', 'fast']).catch(() => {});
    return;
  }

  const pid = Number.parseInt(recorded, 10);
  const deadline = Date.now() + STOP_TIMEOUT_MS;
  // The process id may now belong to another program, which must be left alone.
  while ((await commandLine(pid)).includes(`postgres -D ${data} -p `)) {
    if (Date.now() > deadline) {
      throw new Error(`An earlier PostgreSQL (process ${pid}) is using ${data} and will not stop.`);
    }
    try {
      process.kill(pid, 'SIGINT');
    } catch {
      // Either the process has just ended, or the deadline will report that it could not be
      // stopped.
    }
    await sleep(100);
  }
  await rm(pidFile, { force: true });
}

/** Empty when there is no such process. */
async function commandLine(pid: number): Promise<string> {
  const line =
    process.platform === 'linux'
      ? readFile(`/proc/${pid}/cmdline`, 'utf8').then((text) => text.replaceAll('\0', ' '))
      : run('ps', ['-ww', '-o', 'args=', '-p', String(pid)]).then(({ stdout }) => stdout);
  return line.catch(() => '');
}
