import { z } from 'zod';
import { jsonObjectSchema } from '../json/json.js';
import { timestampSchema } from './mission-claim.js';

/**
 * Who has been evicted from a lineage. A token is refused if its key, the key of any actor in its
 * chain, or the digest of its chain is here. It only ever grows.
 */
export const evictionsSchema = z.object({
  revoked_actors: z.array(z.string()),
  revoked_chains: z.array(z.string()),
});
export type Evictions = z.infer<typeof evictionsSchema>;

/** A key that has held a lineage's tokens, and how it got them. */
export const actorRecordSchema = z.object({
  jkt: z.string(),
  /** The agent itself, a sub-agent, or a service that was called and then called another. */
  kind: z.enum(['agent', 'instance', 'service']),
  /**
   * This member and the next three are absent for the agent. `parent` is the digest of the chain
   * above.
   */
  act_chain_digest: z.string().optional(),
  actor: jsonObjectSchema.optional(),
  parent: z.string().optional(),
  delegated_by: z.string().optional(),
  first_seen_at: timestampSchema,
  revoked: z.boolean(),
});
export type ActorRecord = z.infer<typeof actorRecordSchema>;

export const ACTOR_EVICTED = 'This actor, or one before it, has been evicted from the Mission';
