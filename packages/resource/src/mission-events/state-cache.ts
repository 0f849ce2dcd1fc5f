import { type MissionReference, sha256 } from '@missionbound/core/portable';
import { asList, type Cache, type Clock, Unavailable } from '@missionbound/oauth/portable';
import { z } from 'zod';
import { reportSchema } from '../mission-state/report.js';
import type { Signal } from './set-reader.js';
import {
  afterEvent,
  afterHeartbeat,
  isBehind,
  newEpoch,
  type Position,
  positionSchema,
} from './stream-position.js';

/** An entry may expire safely, since the next check then asks Mission Status. */
const RETENTION_SECONDS = 24 * 60 * 60;
const MAX_ATTEMPTS = 100;

const entrySchema = reportSchema.extend({
  /** The epoch of the stream in which events keep this entry up to date, if there is one. */
  epoch: z.string().optional(),
  /**
   * The epoch in which `evicted` is complete. An event gives the whole state, but only its own
   * evictions.
   */
  evictionsEpoch: z.string().optional(),
  /** The names of its user that an event has given, or that Status has confirmed. */
  subjects: z.array(z.string()).optional(),
});
export type Entry = z.infer<typeof entrySchema>;

/**
 * Merges two reports of a Mission. The higher `version` decides the state, and evictions add up.
 */
export function newerOf(held: Entry | undefined, learnt: Entry): Entry {
  if (!held) return learnt;
  const unordered = {
    expiry: learnt.expiry ?? held.expiry,
    evicted: [...new Set([...held.evicted, ...learnt.evicted])],
    evictionsEpoch: learnt.evictionsEpoch ?? held.evictionsEpoch,
    subjects: [...new Set([...asList(held.subjects), ...asList(learnt.subjects)])],
  };
  if (learnt.version < held.version) return { ...held, ...unordered };
  const epoch = learnt.version === held.version ? (learnt.epoch ?? held.epoch) : learnt.epoch;
  return { ...learnt, ...unordered, epoch };
}

/**
 * The Mission states and the stream position that a receiver knows, kept in the cache that its
 * replicas share.
 */
export class MissionStateCache {
  private readonly key: string;

  constructor(
    private readonly cache: Cache,
    receiver: readonly string[],
    private readonly origins: readonly string[],
    private readonly clock: Clock,
  ) {
    this.key = `mission-state:${sha256(JSON.stringify(receiver))}`;
  }

  /** The stream's position and a Mission's entry, as of one moment. */
  async read(mission: MissionReference): Promise<{ position: Position; entry?: Entry }> {
    const [stored, entry] = await this.cache.getMany([this.key, this.keyOf(mission)]);
    const position = decode(positionSchema, stored) ?? (await this.position());
    return { position, entry: decode(entrySchema, entry) };
  }

  position(): Promise<Position> {
    return this.update(this.key, positionSchema, (position) => position ?? newEpoch());
  }

  /**
   * Merges `entry` into what is stored, and returns the result, which may be newer than `entry`.
   */
  learn(mission: MissionReference, entry: Entry): Promise<Entry> {
    return this.update(this.keyOf(mission), entrySchema, (held) => newerOf(held, entry));
  }

  async hear(signal: Signal): Promise<void> {
    await this.update(this.key, positionSchema, async (position = newEpoch()) => {
      if ('as_of' in signal) {
        const believed = this.origins.includes(signal.origin);
        return believed ? afterHeartbeat(position, signal, this.clock.now()) : position;
      }
      const next = afterEvent(position, signal);
      const { mission, new_state: state, version, tenant, jkt, revoked_chains = [] } = signal;
      // The Mission's entry is written before the position moves, and again if another replica
      // moved it meanwhile, so that a position never counts an event whose state is missing.
      if (this.origins.includes(mission.origin)) {
        const epoch = isBehind(position, signal) ? undefined : next.epoch;
        const evicted = jkt === undefined ? revoked_chains : [jkt, ...revoked_chains];
        // On activation the list of evictions counts as complete, since an actor evicted earlier
        // can hold no token of this Mission.
        const evictionsEpoch = signal.prior_state === 'pending_approval' ? epoch : undefined;
        const report = { state, version, tenant, evicted, subjects: asList(signal.subject) };
        await this.learn(mission, { ...report, epoch, evictionsEpoch });
      }
      return next;
    });
  }

  private async update<T>(
    key: string,
    schema: z.ZodType<T>,
    change: (held: T | undefined) => T | Promise<T>,
  ): Promise<T> {
    for (let attempt = 0; attempt < MAX_ATTEMPTS; attempt++) {
      const stored = await this.cache.get(key);
      const held = decode(schema, stored);
      const next = await change(held);
      if (next === held) return next;
      if (await this.cache.compareAndSet(key, stored, JSON.stringify(next), RETENTION_SECONDS)) {
        return next;
      }
    }
    throw new Unavailable('The cache', new Error('Too many writers of one key'));
  }

  private keyOf({ origin, id }: MissionReference): string {
    return `${this.key}:${sha256(JSON.stringify([origin, id]))}`;
  }
}

/** A value in a shape that another release wrote counts as forgotten. */
function decode<T>(schema: z.ZodType<T>, stored: string | undefined): T | undefined {
  return stored === undefined ? undefined : schema.safeParse(JSON.parse(stored)).data;
}
