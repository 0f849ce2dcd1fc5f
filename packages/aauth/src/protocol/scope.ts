import { z } from 'zod';

/** RFC 6749 §3.3. */
export const scopeValueSchema = z
  .string()
  .regex(/^[\x21\x23-\x5B\x5D-\x7E]+$/, 'expected a scope value, without spaces or quotes');

export const scopeSchema = z
  .string()
  .max(2048)
  .refine(
    (scope) => scope.split(' ').every((value) => scopeValueSchema.safeParse(value).success),
    'expected scope values with one space between them',
  );

export const scopeValues = (scope: string | undefined) => [...new Set(scope?.split(' '))];
