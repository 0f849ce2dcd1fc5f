import pg from 'pg';
import type { Infrastructure } from '../demo/demo.js';

const DEPENDENCIES = [
  ['database_url', 'DATABASE_URL', 'embedded PostgreSQL'],
  ['redis_url', 'REDIS_URL', 'an in-process cache'],
  ['nats_url', 'NATS_URL', 'an in-process bus'],
] as const;

/** The servers that the environment names. Prints what stands in for each of the others. */
export function configuredServers(
  env: NodeJS.ProcessEnv,
  print: (line: string) => void,
): Partial<Infrastructure> {
  const servers: Partial<Infrastructure> = {};
  for (const [setting, variable, standIn] of DEPENDENCIES) {
    if (env[variable]) servers[setting] = env[variable];
    else print(`${variable} is not set: using ${standIn}.`);
  }
  return servers;
}

/** A service waits a minute for its database. Someone at a terminal wants to be told at once. */
export async function requireDatabase(connectionString: string): Promise<void> {
  try {
    const client = new pg.Client({ connectionString, connectionTimeoutMillis: 10_000 });
    await client.connect();
    await client.end();
  } catch (cause) {
    const [first = cause] = cause instanceof AggregateError ? cause.errors : [];
    const reason = first instanceof Error ? first.message : first;
    throw new Error(`Cannot connect to the database at DATABASE_URL: ${reason}`, { cause });
  }
}
