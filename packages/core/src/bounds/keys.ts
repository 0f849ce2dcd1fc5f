import { z } from 'zod';
import { durationSchema, fitsWithin, isDuration } from '../time/duration.js';
import { moneySchema } from '../values/money.js';

const label = z.string().min(1).max(128);

/** The `max_calls.scope` that counts tokens. Any other is the name of an action. */
export const DERIVATION_SCOPE = 'derivation';

export const callLimitSchema = z.strictObject({
  scope: label,
  count: z
    .int()
    .positive()
    .max(2 ** 31 - 1),
});
export type CallLimit = z.infer<typeof callLimitSchema>;

// An empty `allow` is refused, since one reader would take it for "nothing" and another for "anything".
export const allowDenySchema = z
  .strictObject({ allow: z.array(label).min(1).optional(), deny: z.array(label).optional() })
  .refine(
    ({ allow, deny = [] }) => (allow ? allow.some((one) => !deny.includes(one)) : deny.length > 0),
    'must allow something, or deny something',
  );
export type AllowDeny = z.infer<typeof allowDenySchema>;

/** The Common Constraints Catalog: the keys of an intent's `context` that every deployment knows. */
export const boundsSchema = z.object({
  max_budget: moneySchema.optional(),
  max_calls: callLimitSchema.optional(),
  max_duration: durationSchema
    .refine(
      (duration) => !isDuration(duration) || !fitsWithin(duration, 'PT0S'),
      'must be longer than zero',
    )
    .optional(),
  assurance_level: label.optional(),
  risk_tier: label.optional(),
  geo_bounds: allowDenySchema.optional(),
  data_classification: allowDenySchema.optional(),
});
export type Bounds = z.infer<typeof boundsSchema>;

export const BOUND_KEYS = boundsSchema.keyof().options;

export function isBoundKey(key: string): boolean {
  return BOUND_KEYS.some((known) => known === key);
}

/** The name of the request's fact that a constraint is checked against. */
export function factFor(key: string): string {
  return key === 'geo_bounds' ? 'region' : key;
}
