import { type ChildProcess, spawn } from 'node:child_process';
import { closeSync, openSync } from 'node:fs';
import { readFile } from 'node:fs/promises';
import { dirname, extname, join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';

export type Command = readonly [file: string, ...args: string[]];

export interface Program {
  command: Command;
  stopSignal: NodeJS.Signals;
  /** The command that stops the server on a system without signals. It is given the process id. */
  signaller?: Command;
}

export interface ServerProcessOptions extends Program {
  /** Takes the server's output, replacing that of the last run. Its folder is the server's cwd. */
  logFile: string;
  env?: NodeJS.ProcessEnv;
}

const SUPERVISOR = join(import.meta.dirname, `supervisor${extname(import.meta.filename)}`);
const START_TIMEOUT_MS = 120_000;

/** A server that ends with this process, but is out of reach of the terminal's Ctrl-C. */
export class ServerProcess {
  /** Resolves, with the exit code, once the server has ended for any reason. */
  readonly exited: Promise<number>;
  readonly #supervisor: ChildProcess;
  readonly #logFile: string;
  #running = true;

  constructor({ logFile, env, ...program }: ServerProcessOptions) {
    const log = openSync(logFile, 'w', 0o600);
    this.#logFile = logFile;
    this.#supervisor = spawn(process.execPath, [SUPERVISOR, JSON.stringify(program)], {
      cwd: dirname(logFile),
      // The owner's debugger and preloads are not meant for the supervisor.
      env: { ...(env ?? process.env), NODE_OPTIONS: '' },
      stdio: ['pipe', log, log],
      detached: true,
      windowsHide: true,
    });
    closeSync(log);
    // A broken pipe means that the server has ended, which `exited` reports.
    this.#supervisor.stdin?.on('error', () => {});
    this.exited = new Promise((resolve) => {
      const end = (code: number) => {
        this.#running = false;
        resolve(code);
      };
      this.#supervisor.once('exit', (code) => end(code ?? 1)).once('error', () => end(1));
    });
  }

  async output(): Promise<string> {
    return (await readFile(this.#logFile, 'utf8')).trim();
  }

  /** Whether the server logged `ready` in time. If it did not, it has ended. */
  async announces(ready: RegExp): Promise<boolean> {
    const deadline = Date.now() + START_TIMEOUT_MS;
    while (this.#running && Date.now() < deadline) {
      if (ready.test(await this.output())) return true;
      await sleep(25);
    }
    await this.kill();
    return false;
  }

  async stop(): Promise<void> {
    this.#supervisor.stdin?.end();
    await this.exited;
  }

  /** Ends the server by SIGKILL, as a crash would. */
  async kill(): Promise<void> {
    this.#supervisor.stdin?.write('kill');
    await this.exited;
  }
}
