import { execFileSync } from 'node:child_process';
import { existsSync, globSync, readFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';

const OLDEST = 15;
// Packagers often keep the server off PATH.
const PACKAGED = [
  '/usr/lib/postgresql/*/bin',
  '/usr/pgsql-*/bin',
  '/opt/homebrew/opt/postgresql@*/bin',
];

/**
 * The folder of the machine's own PostgreSQL, which is preferred to the build from npm. For a
 * `directory` that already holds data, only the major version that wrote it will do.
 */
export function installedBinaries(directory?: string, env = process.env): string | undefined {
  const chosen = env.POSTGRES_BINARIES;
  if (chosen === 'bundled') return undefined;
  if (chosen && majorIn(chosen) === undefined) {
    throw new Error(`POSTGRES_BINARIES is ${chosen}, which does not hold initdb and postgres.`);
  }
  if (chosen) return chosen;

  const stamp = directory && join(directory, 'data', 'PG_VERSION');
  const wanted = stamp && existsSync(stamp) ? Number(readFileSync(stamp, 'utf8')) : undefined;
  const packaged = globSync(PACKAGED).sort((a, b) => b.localeCompare(a, 'en', { numeric: true }));
  return [...(env.PATH ?? '').split(delimiter), ...packaged].filter(Boolean).find((folder) => {
    const major = majorIn(folder) ?? 0;
    return wanted ? major === wanted : major >= OLDEST;
  });
}

function majorIn(folder: string): number | undefined {
  const suffix = process.platform === 'win32' ? '.exe' : '';
  if (!existsSync(join(folder, `initdb${suffix}`))) return undefined;
  try {
    const version = execFileSync(join(folder, 'postgres'), ['--version'], { encoding: 'utf8' });
    return Number(/\) (\d+)/.exec(version)?.[1]) || undefined;
  } catch {
    return undefined;
  }
}
