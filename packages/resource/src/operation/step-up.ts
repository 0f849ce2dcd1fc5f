import type { AccessTokenClaims } from '@missionbound/oauth/portable';
import { z } from 'zod';

/** What is asked of the user's sign-in (RFC 9470). */
export interface StepUp {
  /** The token's `acr` must be one of these, of which the first is preferred. */
  acrValues?: readonly string[];
  /** The most seconds that may have passed since the token's `auth_time`. */
  maxAge?: number;
}

export const acrValuesSchema = z
  .array(z.string().regex(/^[!#-[\]-~]+$/, 'expected ASCII with no space, quote or backslash'))
  .min(1);

// The schema is strict, since a misspelt member would otherwise demand nothing.
export const stepUpSchema = z.strictObject({
  acrValues: acrValuesSchema.optional(),
  maxAge: z.int().nonnegative().optional(),
});

/** Why a sign-in is not enough, and the challenge that names all that the next one must meet. */
export function shortfallOf(
  { acr, auth_time }: AccessTokenClaims,
  { acrValues, maxAge }: StepUp,
  now: number,
): { reason: string; challenge: Record<string, string> } | undefined {
  const weak = acrValues && !acrValues.some((accepted) => accepted === acr);
  const old = maxAge !== undefined && (auth_time === undefined || now - auth_time > maxAge);
  if (!weak && !old) return undefined;
  return {
    reason: `This request needs a ${weak ? 'stronger' : 'more recent'} sign-in`,
    challenge: {
      ...(acrValues && { acr_values: acrValues.join(' ') }),
      ...(maxAge !== undefined && { max_age: String(maxAge) }),
    },
  };
}
