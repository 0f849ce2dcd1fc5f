import { z } from 'zod';

/**
 * Where other roles call the state authority. `POST {path}/{operation}` takes a list of calls, and
 * answers with the outcome of each. Released roles call this path, so it keeps its name.
 */
export const INTERNAL_CALLS_PATH = '/projection';
/** Large enough for a full batch of small calls, or one call from the largest request. */
export const INTERNAL_CALLS_MAX_BYTES = 2 * 1024 * 1024;

const refusalSchema = z.object({
  code: z.string(),
  message: z.string(),
  status: z.int(),
  members: z.record(z.string(), z.unknown()),
  headers: z.record(z.string(), z.string()),
});

export const callOutcomesSchema = z.array(
  z.union([z.object({ refusal: refusalSchema }), z.object({ result: z.unknown() })]),
);
export type CallOutcome = z.infer<typeof callOutcomesSchema>[number];
