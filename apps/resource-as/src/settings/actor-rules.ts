import { LIMITS } from '@missionbound/core';
import { z } from 'zod';

const patternSchema = z.strictObject({
  iss: z.string().min(1).describe("Who named the actor. For one without iss, the grant's issuer."),
  sub: z.string().min(1).optional().describe('If left out, every actor of that issuer matches.'),
});

export const actorRulesSchema = z.strictObject({
  max_depth: z
    .int()
    .min(0)
    .max(LIMITS.actorsInChain)
    .default(LIMITS.actorsInChain)
    .describe('The most actors in a chain. With 0, no delegate.'),
  allowed: z
    .array(patternSchema)
    .optional()
    .describe('If set, every actor in the chain must match one.'),
  denied: z.array(patternSchema).default([]).describe('No actor in the chain may match one.'),
});
export type ActorRules = z.infer<typeof actorRulesSchema>;
