import { z } from 'zod';

/** Stops a wrong setting at start, and lists every problem with its path. */
export function checkOptions(schema: z.ZodType, options: unknown): void {
  const { error } = schema.safeParse(options);
  if (error) throw new TypeError(`The options are not valid:\n${z.prettifyError(error)}`);
}
