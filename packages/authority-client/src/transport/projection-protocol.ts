import { z } from 'zod';

/** `POST {path}/{operation}` takes a list of calls, and answers with the outcome of each. */
export const PROJECTION_PATH = '/projection';
/** Holds a full batch of small calls, or one call made from the largest request. */
export const PROJECTION_MAX_BYTES = 2 * 1024 * 1024;

const refusalSchema = z.object({
  code: z.string(),
  message: z.string(),
  status: z.int(),
  members: z.record(z.string(), z.unknown()),
  headers: z.record(z.string(), z.string()),
});

export const outcomesSchema = z.array(
  z.union([z.object({ refusal: refusalSchema }), z.object({ result: z.unknown() })]),
);
export type Outcome = z.infer<typeof outcomesSchema>[number];
