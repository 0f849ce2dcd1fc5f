import { rm } from 'node:fs/promises';
import { join } from 'node:path';
import { Redis } from 'ioredis';
import { RENEWALS, WORK } from '../history.js';
import { until } from '../until.js';
import { disorderBus, disorderPushes } from './disorder.js';

export interface Fault {
  name: string;
  /** The kinds of request that must be answered 503 while it lasts. */
  refuses?: string[];
  /** The kinds of request that must go on working. */
  serves?: string[];
  /** Whether it keeps events from a service, which must refuse a revoked Mission all the same. */
  blinds?: boolean;
  /** Whether it takes the state authority away, so that past the bound no receiver may permit. */
  silences?: boolean;
  /** Whether the fault takes so long that the short run leaves it out. */
  slow?: boolean;
  /** Runs before the revocation that goes with each fault. */
  prepare?(): Promise<unknown>;
  /** Starts the fault, and gives the way to end it. That starts nothing but what was killed. */
  strike(): Promise<() => Promise<unknown>>;
}

const EVERYTHING = [...WORK, 'revoke'];
const BLINDING = { serves: EVERYTHING, blinds: true };

const killing =
  (...parts) =>
  async () => {
    await Promise.all(parts.map((part) => part.kill()));
    return () => Promise.all(parts.map((part) => part.start()));
  };

/** One of each kind of fault. */
export function faultsOf(run, survivor, random): Fault[] {
  const { cluster, receiver } = run;
  const { roles, postgres, redis, nats } = cluster;
  const withoutRole = {
    'authorization-server': roles['mission-authority']
      ? { serves: ['revoke'] }
      : { silences: true },
    'mission-authority': { refuses: RENEWALS, silences: true },
    'ssf-transmitter': BLINDING,
    'resource-as': { serves: [...RENEWALS, 'revoke', 'docs', 'signing'] },
    'resource-server': { serves: [...RENEWALS, 'revoke', 'redeem'] },
  };
  return [
    {
      name: 'one replica of each role',
      slow: true,
      serves: EVERYTHING,
      strike: killing(...Object.values(roles).map(({ replicas }) => random.pick(replicas))),
    },
    ...Object.entries(roles).map(([role, { replicas }]) => ({
      name: `every ${role}`,
      ...withoutRole[role],
      async strike() {
        // One goes first, and the other must do all the work alone.
        await random.pick(replicas).kill();
        await run.succeed(survivor);
        return killing(...replicas)();
      },
    })),
    {
      name: 'PostgreSQL',
      refuses: [...RENEWALS, 'redeem', 'revoke'],
      silences: true,
      strike: killing(postgres),
    },
    { name: 'NATS', ...BLINDING, strike: killing(nats) },
    {
      name: 'Redis, back empty',
      refuses: WORK,
      serves: ['revoke'],
      async strike() {
        const [, folder] = await command(redis, 'CONFIG', 'GET', 'dir');
        const restart = await killing(redis)();
        await rm(join(folder, 'dump.rdb'), { force: true });
        return restart;
      },
    },
    {
      name: 'Redis, back from a snapshot',
      refuses: WORK,
      prepare: () => command(redis, 'SAVE'),
      strike: killing(redis),
    },
    {
      name: 'a push receiver',
      serves: EVERYTHING,
      async strike() {
        Object.assign(receiver, { down: true, dropped: 0 });
        return async () => {
          await until('pushes to be retried', () => receiver.dropped >= 3);
          receiver.down = false;
        };
      },
    },
    { name: 'order on the bus', ...BLINDING, strike: () => disorderBus(nats) },
    {
      name: 'order of pushes',
      ...BLINDING,
      strike: () => disorderPushes(roles['resource-server']),
    },
  ];
}

async function command({ url }, name, ...args) {
  const connection = new Redis(url);
  return connection.call(name, ...args).finally(() => connection.disconnect());
}
