import { randomUUID } from 'node:crypto';
import { type Cache, type Clock, notFound } from '@missionbound/oauth';
import type { Caller } from '@missionbound/resource';
import { z } from 'zod';
import { holderOf } from './owner.js';

/** A holder's next session takes the place of its oldest. */
export const MOST_SESSIONS = 64;
const IDLE_SECONDS = 7 * 24 * 3600;
const RENEW_SECONDS = 3600;
const COUNT_SECONDS = 90 * 24 * 3600;

export const LOG_LEVELS = [
  'debug',
  'info',
  'notice',
  'warning',
  'error',
  'critical',
  'alert',
  'emergency',
] as const;

const sessionSchema = z.object({
  id: z.string(),
  /** The requests that the client said it can answer. */
  abilities: z.array(z.string()),
  logLevel: z.enum(LOG_LEVELS),
  subscriptions: z.array(z.string()),
  /** Names the latest GET stream, so that one at another replica learns that it is replaced. */
  stream: z.string().optional(),
  renewedAt: z.number(),
});

/** What a client of a 2025 revision says once and expects to be remembered. It permits nothing. */
export type Session = z.infer<typeof sessionSchema>;

/** Sessions are in the cache, so that every replica serves them and they outlive a reload. */
export class Sessions {
  constructor(
    private readonly endpoint: string,
    private readonly cache: Cache,
    private readonly clock: Clock,
  ) {}

  async open(caller: Caller, abilities: string[]): Promise<string> {
    const count = await this.cache.increment(this.prefixOf(caller), COUNT_SECONDS);
    const id = `${count % MOST_SESSIONS}.${randomUUID()}`;
    const key = this.keyOf(caller, id);
    const session: Session = { id, abilities, logLevel: 'debug', subscriptions: [], renewedAt: 0 };
    while (!(await this.write(key, await this.cache.get(key), session)));
    return id;
  }

  /** Refuses with 404, on which a client starts a new session. */
  async require(caller: Caller, id: string): Promise<Session> {
    const session = sessionIn(await this.cache.get(this.keyOf(caller, id)), id);
    if (this.clock.seconds() - session.renewedAt > RENEW_SECONDS)
      await this.update(caller, id, () => ({}));
    return session;
  }

  async update(caller: Caller, id: string, change: (session: Session) => Partial<Session>) {
    const key = this.keyOf(caller, id);
    for (;;) {
      const stored = await this.cache.get(key);
      const session = sessionIn(stored, id);
      if (await this.write(key, stored, { ...session, ...change(session) })) return;
    }
  }

  end(caller: Caller, { id }: Session): Promise<void> {
    return this.cache.delete(this.keyOf(caller, id));
  }

  private write(key: string, stored: string | undefined, session: Session): Promise<boolean> {
    const value = JSON.stringify({ ...session, renewedAt: this.clock.seconds() });
    return this.cache.compareAndSet(key, stored, value, IDLE_SECONDS);
  }

  private keyOf(caller: Caller, id: string): string {
    return `${this.prefixOf(caller)}:${Number.parseInt(id, 10)}`;
  }

  private prefixOf(caller: Caller): string {
    return `mcp-session:${this.endpoint}:${holderOf(caller)}`;
  }
}

function sessionIn(stored: string | undefined, id: string): Session {
  const session = stored === undefined ? undefined : sessionSchema.parse(JSON.parse(stored));
  if (session?.id === id) return session;
  const reason = 'This session has ended, or is not yours; initialize a new one';
  throw notFound(reason);
}

export function wantsLog({ logLevel }: Pick<Session, 'logLevel'>, level: Session['logLevel']) {
  return LOG_LEVELS.indexOf(level) >= LOG_LEVELS.indexOf(logLevel);
}
