import { z } from 'zod';
import { jsonObjectSchema } from '../json/json.js';
import { parseTimestamp } from '../time/timestamp.js';

const text = (longest: number) => z.string().min(1).max(longest);
const count = z.int().max(2 ** 31 - 1);

/** A member that is not known is dropped, since we must not confirm what we did not apply. */
export const purposeContextSchema = z.object({
  kind: z.url().max(512),
  id: text(256).optional(),
  justification: text(512).optional(),
  display: z
    .object({
      title: text(256).optional(),
      description: text(2048).optional(),
      locale: text(35).optional(),
    })
    .optional(),
  params: jsonObjectSchema.optional(),
  actor: z
    .object({
      type: text(64),
      id: text(256).optional(),
      sub: text(256).optional(),
      delegation: z
        .array(z.object({ type: text(64), id: text(256) }))
        .max(32)
        .optional(),
    })
    .optional(),
  // An unknown bound is refused, since dropping it would leave the client believing that it holds.
  constraints: z
    .strictObject({
      expires_at: z
        .string()
        .refine(parseTimestamp, 'expected an RFC 3339 time with an offset')
        .optional(),
      max_duration: count.positive().optional(),
      max_uses: count.nonnegative().optional(),
      delegation_depth: count.nonnegative().optional(),
    })
    .optional(),
});
export type PurposeContext = z.infer<typeof purposeContextSchema>;

export const CONTEXT_SCHEMAS = {
  app: z.object({ id: text(256) }),
  tenant: z.object({ id: text(256) }),
  purpose: purposeContextSchema,
};
export const CONTEXT_TYPES = ['app', 'tenant', 'purpose'] as const;
export type ContextType = (typeof CONTEXT_TYPES)[number];
export type Contexts = { [Type in ContextType]?: z.infer<(typeof CONTEXT_SCHEMAS)[Type]> };

/** One typed object with its `type` beside its members, or several under `contexts`. */
export interface ClientContext {
  form: 'flat' | 'envelope';
  contexts: Contexts;
}
