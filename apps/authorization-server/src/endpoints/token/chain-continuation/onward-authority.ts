import type { AuthorityRequest } from '@missionbound/core';
import {
  type AuthorizationDetail,
  quote,
  resolveResource,
  resourcesOf,
  restrictToActions,
} from '@missionbound/core';
import { asList, type ChainContinuationClaims, OAuthError, splitScope } from '@missionbound/oauth';
import { type PlainAccess, scopesOf } from '../../../clients/access.js';
import type { ChainLink } from '../../../issuance/chain-handles.js';

/**
 * A chain may use its grant's authority. At a resource that it has already visited, it is limited
 * to what it carried on that visit.
 */
export function heldByChain(granted: AuthorizationDetail[], { passed, closed }: ChainLink) {
  const visited = resourcesOf(passed);
  const ahead = closed ? [] : granted.filter(({ resource }) => !visited.includes(resource));
  return [...passed, ...ahead];
}

export function boundsOf({ resource, scope }: ChainContinuationClaims): PlainAccess {
  return asList(resource).map((one) => ({ resource: one, scopes: splitScope(scope) }));
}

/** The part of `entries` that `limit` covers. A request that names more is refused, not trimmed. */
export function limitedTo(
  entries: AuthorizationDetail[],
  limit: PlainAccess,
  whose: string,
  asked: AuthorityRequest,
): AuthorizationDetail[] {
  const at = (named: string) => limit.filter(({ resource }) => resolveResource(named, [resource]));
  const beyond = (code: string, what: string) =>
    new OAuthError(code, `${what} is outside ${whose}`);

  const resource = asked.resources?.find((named) => at(named).length === 0);
  if (resource !== undefined) throw beyond('invalid_target', `The resource ${quote(resource)}`);
  const scopes = scopesOf(asked.resources?.flatMap(at) ?? limit);
  const scope = asked.actions?.find((action) => !scopes.includes(action));
  if (scope !== undefined) throw beyond('invalid_scope', `The scope ${quote(scope)}`);

  return entries.flatMap((entry) => restrictToActions([entry], scopesOf(at(entry.resource))));
}
