import { isJsonObject, type JsonObject } from '@missionbound/core';
import type { IdJagClaims } from '@missionbound/oauth';

/**
 * The `client_context` of a local token: the grant's, without `display` and `params`, which are for
 * the issuer alone.
 */
export function carriedContext({ client_context: context }: IdJagClaims): JsonObject | undefined {
  const trimmed = ({ display: _display, params: _params, ...kept }: JsonObject) => kept;
  const { contexts } = context ?? {};
  if (!isJsonObject(contexts) || !isJsonObject(contexts.purpose))
    return context && trimmed(context);
  return { contexts: { ...contexts, purpose: trimmed(contexts.purpose) } };
}
