import { chmod, mkdir, realpath } from 'node:fs/promises';
import { join, resolve } from 'node:path';
import { chooseAccount } from './account.js';
import { embeddedPackage, linkedBinaries } from './binaries.js';
import { Cluster } from './cluster.js';
import { lockFolder } from './folder-lock.js';

export interface PostgresOptions {
  /** A folder for PostgreSQL alone, made if absent: its data, password and log. */
  directory: string;
  port: number;
  /** A folder that holds `initdb` and `postgres`, to use in place of the embedded ones. */
  binaries?: string;
}

export interface RunningPostgres {
  /** The connection URL, which includes the password. */
  url: string;
  /** Resolves once the server has ended, whether or not it was asked to. */
  exited: Promise<void>;
  stop(): Promise<void>;
  /** Ends the server by SIGKILL, as a crash would. */
  kill(): Promise<void>;
}

/** Starts PostgreSQL on loopback. It keeps its state in `directory`, and ends with this process. */
export async function startPostgres(options: PostgresOptions): Promise<RunningPostgres> {
  await mkdir(options.directory, { recursive: true, mode: 0o700 });
  const directory = await realpath(options.directory);
  await chmod(directory, 0o700);

  const unlock = lockFolder(directory);
  try {
    const binaries = options.binaries
      ? resolve(options.binaries)
      : await linkedBinaries(embeddedPackage(), join(directory, 'binaries'));
    const cluster = new Cluster(directory, binaries, await chooseAccount());
    await cluster.createIfAbsent();
    const url = await cluster.url(options.port);
    const server = await cluster.serve(options.port);
    const exited = server.exited.then(unlock);
    return {
      url,
      exited,
      stop: () => server.stop().then(() => exited),
      kill: () => server.kill().then(() => exited),
    };
  } catch (error) {
    unlock();
    throw error;
  }
}
