import { execFile } from 'node:child_process';
import { stat } from 'node:fs/promises';
import { promisify } from 'node:util';
import type { Command } from './server-process.js';

const run = promisify(execFile);
const NOBODY = 65534;

/** Who PostgreSQL runs as. */
export interface Account {
  /** The command, made to run as this account. */
  wrap(command: Command): Command;
  /** Hands a folder of ours to this account, as PostgreSQL requires of its data folder. */
  own(directory: string): Promise<void>;
}

// PostgreSQL refuses to run as root, yet root's files often lie under a 0700 folder that no other
// user can enter. Both of these commands change the user id that PostgreSQL sees, and keep root's
// access to the files.
const WAYS_OUT_OF_ROOT: { prefix: Command; owner: number }[] = [
  {
    // `setpriv` works with a container's default capabilities. Without the secure bit, access(2)
    // ignores them.
    prefix: [
      'setpriv',
      `--reuid=${NOBODY}`,
      `--regid=${NOBODY}`,
      '--clear-groups',
      '--securebits=+no_setuid_fixup',
      '--inh-caps=+dac_override',
      '--ambient-caps=+dac_override',
    ],
    owner: NOBODY,
  },
  // A user namespace, in which root and its files appear as nobody's.
  { prefix: ['unshare', `--map-user=${NOBODY}`, `--map-group=${NOBODY}`], owner: 0 },
];

export async function chooseAccount(): Promise<Account> {
  if (process.getuid?.() !== 0) return { wrap: (command) => command, own: async () => {} };

  const failures: unknown[] = [];
  for (const { prefix, owner } of WAYS_OUT_OF_ROOT) {
    try {
      await run(prefix[0], [...prefix.slice(1), process.execPath, '--version']);
    } catch (failure) {
      failures.push(failure);
      continue;
    }
    return {
      wrap: (command) => [...prefix, ...command],
      async own(directory) {
        if ((await stat(directory)).uid === owner) return;
        await run('chown', ['-R', `${owner}:${owner}`, directory]);
      },
    };
  }
  throw new AggregateError(
    failures,
    'PostgreSQL does not run as root, and neither setpriv nor unshare can change its user here. ' +
      'Run as an ordinary user, or set DATABASE_URL.',
  );
}
