import { z } from 'zod';

/** A client's place in the Migration Story. */
export const stageSchema = z.int().min(0).max(5);

export const STAGES = { plain: 0, shadow: 1, gated: 2, narrowed: 3, crossServer: 5 } as const;

/** Before authority is derived from intents, a Mission holds the client's ordinary scopes. */
export function isFlat(stage: number = STAGES.crossServer): boolean {
  return stage < STAGES.narrowed;
}

/**
 * Whether a Mission is only observed, and not enforced. Lowering a client's stage does not affect
 * its running Missions, since their users were told that they can stop them.
 */
export function isShadow(missionStage: number, clientStage: number): boolean {
  return Math.max(missionStage, clientStage) < STAGES.gated;
}

export const flatAccessSchema = z.array(
  z.object({ resource: z.string(), scopes: z.array(z.string()) }),
);
export type FlatAccess = z.infer<typeof flatAccessSchema>;
