import {
  epochSeconds,
  isJsonObject,
  type JsonObject,
  parseTimestamp,
  quote,
} from '@missionbound/core';
import { type IdJagClaims, parseClaims } from '@missionbound/oauth';
import { z } from 'zod';
import { invalidGrant } from '../../../refusals/invalid-grant.js';
import type { IssuerTrust } from '../../../settings/config.js';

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

// One form or the other, so that no reader can find a purpose that was not the one checked.
const flatSchema = z.object({ type: text });
const envelopeSchema = z.object({
  type: z.never().optional(),
  contexts: z.object({ purpose: purposeSchema.optional() }),
});

const because = (problem: string) => invalidGrant(`The grant's client_context ${problem}`);

/** The purpose that a grant states, flat or in the `contexts` envelope. */
export function purposeOf({ client_context: context }: IdJagClaims): Purpose | undefined {
  if (!context) return undefined;
  if ('contexts' in context) return parseClaims(context, envelopeSchema, because).contexts.purpose;
  const { type } = parseClaims(context, flatSchema, because);
  return type === 'purpose' ? parseClaims(context, purposeSchema, because) : undefined;
}

export function requireAllowedPurpose(purpose: Purpose | undefined, trust: IssuerTrust): void {
  const { kinds, actor_types, required } = trust.purposes ?? {};
  if (!purpose) {
    if (required) throw because('must state a purpose');
    return;
  }
  if (kinds && !kinds.includes(purpose.kind)) {
    throw because(`has the kind ${quote(purpose.kind)}, which local policy does not allow`);
  }
  if (actor_types && !actor_types.some((type) => type === purpose.actor?.type)) {
    throw because('has no actor of a type that local policy allows');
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
  if (deadline <= now) throw because('is past its expires_at');
  // Counted from the grant, or presenting it again would start the clock anew.
  const end = Math.floor(iat) + max_duration;
  if (end <= now) throw because('is past its max_duration');
  return Math.min(deadline, end);
}

/** For a local token. `display` and `params` should have stayed with the issuer. */
export function carriedContext({ client_context: context }: IdJagClaims): JsonObject | undefined {
  const trimmed = ({ display: _display, params: _params, ...kept }: JsonObject) => kept;
  const { contexts } = context ?? {};
  if (!isJsonObject(contexts) || !isJsonObject(contexts.purpose))
    return context && trimmed(context);
  return { contexts: { ...contexts, purpose: trimmed(contexts.purpose) } };
}
