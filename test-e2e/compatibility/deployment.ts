import { randomBytes } from 'node:crypto';
import { createFetch } from '@missionbound/oauth';
import { dropNamespace, freePort } from '@missionbound/platform/testing';
import { Pool } from 'undici';
import { vi } from 'vitest';
import type { Checkout } from './checkout.js';

/** The roles' hosts, in the order in which they start. Stored data is bound to these names. */
const HOSTS = {
  'mission-authority': 'missions',
  'authorization-server': 'auth',
  'ssf-transmitter': 'events',
  'resource-as': 'resource-as',
  'resource-server': 'api',
  'person-server': 'person',
};
export const DOMAIN = 'sample.test';
export const URLS = Object.fromEntries(
  Object.entries(HOSTS).map(([role, host]) => [role, `https://${host}.${DOMAIN}`]),
);

const { dispatch } = Pool.prototype;

/** A checkout's roles in this process. While they run, `fetch` finds their URLs on loopback. */
export class Deployment {
  readonly namespace = `compatibility_${randomBytes(6).toString('hex')}`;
  readonly services = {};
  private readonly lines: string[] = [];
  private dispatch;

  constructor(
    private readonly checkout: Checkout,
    /** The roles that run another checkout's code. */
    private readonly others: Record<string, Checkout> = {},
  ) {}

  /** `settings` has each role's own, to which only the place to run is added. */
  async start(settings): Promise<void> {
    const roles = Object.keys(HOSTS).filter((role) => settings[role]);
    const first = await freePort(roles.length);
    const addresses = Object.fromEntries(
      roles.map((role, index) => [URLS[role], `http://127.0.0.1:${first + index}`]),
    );
    vi.stubGlobal(
      'fetch',
      createFetch({ addresses, timeoutMs: 60_000, transport: loopbackOnly() }),
    );
    // The services send through undici, and not through the global `fetch`.
    this.dispatch ??= vi.spyOn(Pool.prototype, 'dispatch').mockImplementation(function (...args) {
      requireLoopback(args[0].origin);
      return dispatch.apply(this, args);
    });

    const { MemoryBus } = this.checkout.load('packages/platform');
    const logTo = { write: (line) => this.lines.push(line) };
    const bus = new MemoryBus();
    for (const [index, role] of roles.entries()) {
      const place = {
        namespace: this.namespace,
        database_url: process.env.DATABASE_URL,
        listen: { host: '127.0.0.1', port: first + index },
        addresses,
      };
      const code = this.others[role] ?? this.checkout;
      const { ROLES } = code.load('apps/cli');
      const { startService } = code.load('packages/platform');
      const cache = new (code.load('packages/oauth').MemoryCache)();
      const own = { ...settings[role], ...place };
      this.services[role] = await startService(ROLES[role], own, { cache, bus, logTo });
    }
  }

  get faults(): string[] {
    return this.lines.filter((line) => line.includes('"level":"error"'));
  }

  async stop(): Promise<void> {
    for (const role of Object.keys(this.services).reverse()) {
      await this.services[role].stop();
      delete this.services[role];
    }
    vi.unstubAllGlobals();
    this.dispatch?.mockRestore();
    this.dispatch = undefined;
  }

  async remove(): Promise<void> {
    await this.stop();
    const { DATABASE_URL: database_url, NATS_URL: nats_url } = process.env;
    await dropNamespace({ namespace: this.namespace, database_url, nats_url });
  }
}

function requireLoopback(url) {
  if (new URL(url).hostname !== '127.0.0.1') throw new Error(`No role is at ${url}`);
}

function loopbackOnly() {
  const send = fetch;
  return (url, init) => {
    requireLoopback(url);
    return send(url, init);
  };
}

/** Sets the date for this process, and so for its services. Timers stay real. */
export function stopClockAt(time: string): void {
  vi.useFakeTimers({ toFake: ['Date'], now: new Date(time) });
}

export function startClock(): void {
  vi.setTimerTickMode('interval');
}
