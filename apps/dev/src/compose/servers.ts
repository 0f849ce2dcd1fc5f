import type { Infrastructure } from '../demo/demo.js';
import { ROLE_NAMES, type RoleName } from '../deployment/role-names.js';
import { BUS_USERS } from './network.js';

/** Each server has a password, and each role has another for its own database. */
export const ACCOUNTS = ['postgres', 'redis', 'nats', ...ROLE_NAMES] as const;
/** A password is base64url, so it needs no escaping in SQL, in a URL or in a server's settings. */
export type Passwords = Record<(typeof ACCOUNTS)[number], string>;

const databaseOf = (role: RoleName) => role.replaceAll('-', '_');

export function infrastructureOf(role: RoleName, passwords: Passwords): Infrastructure {
  const database = databaseOf(role);
  return {
    database_url: `postgres://${database}:${passwords[role]}@postgres:5432/${database}`,
    redis_url: `redis://:${passwords.redis}@redis:6379`,
    ...(BUS_USERS.includes(role) && {
      nats_url: `nats://missionbound:${passwords.nats}@nats:4222`,
    }),
  };
}

/** The files of each server's container, by name. */
export function serverFiles(passwords: Passwords) {
  const lines = (...list: string[]) => `${list.join('\n')}\n`;
  const databases = ROLE_NAMES.flatMap((role) => {
    const name = databaseOf(role);
    return [
      `CREATE ROLE ${name} LOGIN PASSWORD '${passwords[role]}';`,
      `CREATE DATABASE ${name} OWNER ${name};`,
      `REVOKE ALL ON DATABASE ${name} FROM PUBLIC;`,
    ];
  });
  return {
    postgres: { password: passwords.postgres, 'databases.sql': lines(...databases) },
    redis: {
      password: passwords.redis,
      'redis.conf': lines(
        'port 6379',
        `requirepass "${passwords.redis}"`,
        'dir /data',
        // An older snapshot could bring back a Mission's state from before it was revoked.
        'save ""',
        'appendonly yes',
        'appendfsync always',
      ),
    },
    nats: {
      'nats.conf': lines(
        'listen: "0.0.0.0:4222"',
        'http: "127.0.0.1:8222"',
        `authorization { user: missionbound, password: "${passwords.nats}" }`,
        'jetstream {',
        '  store_dir: "/data"',
        // The outbox deletes an event once NATS has acknowledged it, so NATS must write it to disk
        // first.
        '  sync_interval: always',
        '}',
      ),
    },
  };
}
