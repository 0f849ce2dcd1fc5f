import { sha256 } from '@missionbound/core';
import type { JwtKind } from '@missionbound/oauth';
import { z } from 'zod';

/** It is also how far a caller's clock may be behind the state authority's. */
export const ASSERTION_SECONDS = 60;

const claimsSchema = z.object({
  iss: z.string(),
  exp: z.number(),
  /** The one call that it is good for. Older roles leave it out. */
  call: z.object({ operation: z.string(), body_hash: z.string() }).optional(),
});
export type IssuerAssertion = z.infer<typeof claimsSchema>;

/** A caller proves who it is by signing this, so it shares no secret with the state authority. */
export const ISSUER_ASSERTION: JwtKind<IssuerAssertion> = {
  name: 'projection issuer assertion',
  typ: 'projection-issuer+jwt',
  claims: claimsSchema,
};

export function bindingOf(operation: string, body: string): NonNullable<IssuerAssertion['call']> {
  return { operation, body_hash: sha256(body) };
}
