import type { Result } from '@missionbound/authority-client';
import { type JsonObject, type PurposeContext, writeClientContext } from '@missionbound/core';
import type { UserGrant } from '../stores/grant-store.js';

/** The applied `client_context`, in the form in which the grant's request sent it. */
export function contextClaimOf(
  { context }: UserGrant,
  purpose?: PurposeContext,
): JsonObject | undefined {
  const { form = 'flat', contexts } = context ?? {};
  const applied = { ...contexts, purpose };
  return Object.values(applied).some(Boolean)
    ? writeClientContext({ form, contexts: applied })
    : undefined;
}

export function contextForAnotherDomain(
  grant: UserGrant,
  { client_context: purpose, projection: pairwise }: Result<'derive'>,
): JsonObject | undefined {
  return contextClaimOf(grant, purpose && forAnotherDomain(purpose, pairwise));
}

/**
 * The part of a purpose that another domain sees. With pairwise ids, it leaves out whatever could
 * link two audiences.
 */
function forAnotherDomain(purpose: PurposeContext, pairwise?: { subject: string }): PurposeContext {
  const { kind, id, justification, actor, constraints } = purpose;
  if (!pairwise) return { kind, id, justification, actor, constraints };
  return {
    kind,
    constraints,
    actor: actor && { type: actor.type, sub: actor.sub && pairwise.subject },
  };
}

/**
 * An access token must fit in a header, so it has only the purpose's kind and id, which tie an
 * API's log to the request.
 */
export function accessContextOf(
  { context }: UserGrant,
  { client_context: purpose, projection: pairwise }: Result<'derive'>,
): JsonObject | undefined {
  if (!purpose) return undefined;
  const { kind, id } = purpose;
  const contexts = { purpose: pairwise ? { kind } : { kind, id } };
  return writeClientContext({ form: context?.form ?? 'flat', contexts });
}
