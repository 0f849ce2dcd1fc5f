import { epochSeconds, parseTimestamp, quote } from '@missionbound/core';
import { type IdJagClaims, parseClaims } from '@missionbound/oauth';
import { z } from 'zod';
import { invalidGrant } from '../refusals/invalid-grant.js';
import type { IssuerTrust } from '../settings/trust.js';

const text = z.string().min(1);

const purposeSchema = z.object({
  kind: text,
  id: text.optional(),
  actor: z.object({ type: text }).optional(),
  constraints: z
    .object({
      expires_at: z.string().transform(parseTimestamp).pipe(z.date()).optional(),
      max_duration: z.int().nonnegative().optional(),
    })
    .optional(),
});
export type Purpose = z.infer<typeof purposeSchema>;

// A context may not mix the two forms, or a reader could find a purpose that was never checked.
const flatSchema = z.object({ type: text });
const envelopeSchema = z.object({
  type: z.never().optional(),
  contexts: z.object({ purpose: purposeSchema.optional() }),
});

const invalidContext = (problem: string) => invalidGrant(`The grant's client_context ${problem}`);

/** The purpose that a grant states, flat or in the `contexts` envelope. */
export function purposeOf({ client_context: context }: IdJagClaims): Purpose | undefined {
  if (!context) return undefined;
  if ('contexts' in context)
    return parseClaims(context, envelopeSchema, invalidContext).contexts.purpose;
  const { type } = parseClaims(context, flatSchema, invalidContext);
  return type === 'purpose' ? parseClaims(context, purposeSchema, invalidContext) : undefined;
}

export function requireAllowedPurpose(purpose: Purpose | undefined, trust: IssuerTrust): void {
  const { kinds, actor_types, required } = trust.purposes ?? {};
  if (!purpose) {
    if (required) throw invalidContext('must state a purpose');
    return;
  }
  if (kinds && !kinds.includes(purpose.kind)) {
    throw invalidContext(`has the kind ${quote(purpose.kind)}, which local policy does not allow`);
  }
  if (actor_types && !actor_types.some((type) => type === purpose.actor?.type)) {
    throw invalidContext('has no actor of a type that local policy allows');
  }
}

/** Gives the time that no token for this purpose may outlive. */
export function requireLivePurpose(
  purpose: Purpose | undefined,
  { iat }: IdJagClaims,
  now: number,
): number {
  const { expires_at, max_duration = Number.POSITIVE_INFINITY } = purpose?.constraints ?? {};
  const deadline = expires_at ? epochSeconds(expires_at) : Number.POSITIVE_INFINITY;
  if (deadline <= now) throw invalidContext('is past its expires_at');
  // The duration runs from the grant's `iat`, so that presenting the grant again does not restart
  // it.
  const end = Math.floor(iat) + max_duration;
  if (end <= now) throw invalidContext('is past its max_duration');
  return Math.min(deadline, end);
}
