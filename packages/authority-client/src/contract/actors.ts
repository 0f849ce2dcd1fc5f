import { actorRecordSchema, evictionsSchema } from '@missionbound/core';
import { actorChainSchema } from '@missionbound/oauth';
import { z } from 'zod';
import { byPerson, ofMission, text } from './call-parts.js';
import type { Contract, Methods } from './operation.js';

export const ACTORS = {
  /** Finds the actor chain that has a digest. Check the chain against the token that named it. */
  chain: {
    callers: ['projection_issuer'],
    call: ofMission.extend({ digest: text }),
    result: actorChainSchema.nullable(),
  },

  /** Lists every key that has held the tokens of a Mission's lineage. */
  actors: { callers: ['projection_issuer'], call: byPerson, result: z.array(actorRecordSchema) },

  /** Takes a key, and every delegate that got its authority from that key, out of a lineage. */
  evict: {
    callers: ['projection_issuer'],
    call: byPerson.extend({ jkt: text }),
    result: evictionsSchema,
  },
} satisfies Contract;

/** The agents, sub-agents and services that hold a Mission's tokens. */
export type ActorOperations = Methods<typeof ACTORS>;
