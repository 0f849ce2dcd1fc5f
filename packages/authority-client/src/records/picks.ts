import { z } from 'zod';

/** Actions that a person picked on a page, each by the position of its entry in the disclosure. */
export const picksSchema = z.array(z.strictObject({ entry: z.int(), action: z.string() }));
export type Picks = z.infer<typeof picksSchema>;
