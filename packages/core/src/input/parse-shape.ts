import type { z } from 'zod';
import { abridge, Refusal, type RefusalCode } from './refusal.js';

/** Writes a path as a reader would: `clients[0].client_id`. */
export function formatPath(path: readonly PropertyKey[]): string {
  return path
    .map((step) => (typeof step === 'number' ? `[${step}]` : `.${abridge(String(step))}`))
    .join('')
    .replace(/^\./, '');
}

/** Checks a value against a schema, and refuses with the path of the first thing wrong. */
export function parseShape<T>(
  schema: z.ZodType<T>,
  value: unknown,
  name: string,
  code: RefusalCode = 'invalid_request',
): T {
  const result = schema.safeParse(value);
  if (result.success) return result.data;
  const [issue] = result.error.issues;
  throw new Refusal(code, `${formatPath([name, ...(issue?.path ?? [])])}: ${issue?.message}`);
}
