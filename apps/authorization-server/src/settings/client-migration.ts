import { addDuration, durationSchema, STAGES, stageSchema } from '@missionbound/core';
import { z } from 'zod';

const text = z.string().min(1);

const defaultIntentSchema = z.strictObject({
  goal: text.max(2048),
  objects: z.array(text.max(256)).min(1),
  constraints: z.array(text.max(512)).default([]),
  success_criteria: z.array(text.max(512)).min(1),
  purpose: z.url().optional(),
  lifetime: durationSchema.describe('How long each Mission lasts.'),
});

export const migrationSchema = z.strictObject({
  stage: stageSchema.describe(
    '0 is plain OAuth, 1 records Missions, 2 enforces a stop, 3 and 4 limit tokens to the Mission, 5 adds ID-JAGs.',
  ),
  intent_required: z
    .boolean()
    .default(false)
    .describe('Requires an intent at stage 1. From stage 2, one is always required.'),
  standing_intent: defaultIntentSchema
    .optional()
    .describe('The intent that is proposed when the client sends none.'),
});

interface MigratingClient {
  missions?: object;
  migration?: z.infer<typeof migrationSchema>;
}

export function stageOf({ missions, migration }: MigratingClient): number {
  return missions ? (migration?.stage ?? STAGES.crossServer) : STAGES.plain;
}

export function needsIntent(client: MigratingClient): boolean {
  const stage = stageOf(client);
  return (
    stage >= STAGES.gated || (stage === STAGES.shadow && client.migration?.intent_required === true)
  );
}

export function defaultIntentOf({ migration }: MigratingClient, now: Date): string | undefined {
  if (!migration?.standing_intent) return undefined;
  const { lifetime, ...intent } = migration.standing_intent;
  return JSON.stringify({ ...intent, mission_expiry: addDuration(now, lifetime) });
}
