import {
  type AuthorityRequest,
  type AuthorizationDetail,
  type Catalog,
  projectAuthority,
  requireEnforcer,
  resourcesOf,
} from '@missionbound/core';
import { OAuthError } from '@missionbound/oauth';
import type { Sector } from '../mission/sectors.js';
import type { DerivationCall } from './inputs.js';

type Details = AuthorizationDetail[];

/** The authority at other domains' servers that an access token passes on to its receiver. */
export function onwardOf(
  { onward, audience }: DerivationCall,
  held: Details,
  sector: Sector | undefined,
  catalog: Catalog,
): Details | undefined {
  if (!onward) return undefined;
  // An onward grant would reveal the Mission's other ids to the token's receiver, which pairwise
  // ids must prevent.
  if (sector) {
    throw new OAuthError('invalid_target', 'A token with pairwise ids has no onward authority');
  }
  const here = catalog.resourcesProtectedBy(audience);
  const elsewhere = held.filter(
    ({ resource }) =>
      !here.includes(resource) && catalog.resource(resource)?.authorization_servers.length,
  );
  return narrowed(elsewhere, onward, 'other domains', catalog);
}

/**
 * A Txn-Token's one `scope` narrows both the parent's authority in this domain and its onward
 * authority.
 */
export function inTransaction(
  { request, audience }: DerivationCall,
  held: Details,
  catalog: Catalog,
): { entries: Details; onward?: Details } {
  const here = catalog.resourcesProtectedBy(audience);
  const { entries = [], onward } = Object.groupBy(
    narrowed(held, request, audience, catalog),
    ({ resource }) => (here.includes(resource) ? 'entries' : 'onward'),
  );
  return { entries, onward };
}

function narrowed(held: Details, request: AuthorityRequest, server: string, catalog: Catalog) {
  const audience = { server, resources: resourcesOf(held) };
  const entries = projectAuthority(held, audience, request, catalog.vocabulary);
  if (entries.length === 0) throw new OAuthError('invalid_scope', 'The request names no action');
  for (const entry of entries) requireEnforcer(entry, catalog.enforcedBy(entry.resource));
  return entries;
}
