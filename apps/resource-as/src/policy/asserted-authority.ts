import {
  type AuthorizationDetail,
  instead,
  nearly,
  RESOURCE_ACCESS,
  resolveResource,
  resolveTarget,
  restrictToActions,
  shown,
} from '@missionbound/core';
import { asList, type IdJagClaims, readableDetails, splitScope } from '@missionbound/oauth';
import type { IssuerTrust } from '../settings/trust.js';

/** Whether the grant leaves its actions to the issuer's `default_scopes`. */
export function statesNoActions(grant: IdJagClaims): boolean {
  return grant.scope === undefined && readableDetails(grant) === undefined;
}

/**
 * What a grant allows at the resources that its issuer is trusted for, in their registered
 * spelling. It is the intersection of the grant's `resource`, `scope` and `authorization_details`.
 */
export function assertedAuthority(
  grant: IdJagClaims,
  { resources: trusted, default_scopes }: IssuerTrust,
): AuthorizationDetail[] {
  const resources = grant.resource
    ? asList(grant.resource).flatMap((named) => resolveTarget(named, trusted) ?? [])
    : trusted;
  const scope = splitScope(grant.scope);
  const stated =
    readableDetails(grant) ??
    resources.map((resource) => ({
      type: RESOURCE_ACCESS,
      resource,
      actions: grant.scope === undefined ? default_scopes : scope,
      constraints: {},
    }));

  const entries = stated.flatMap((entry) => {
    const resource = resolveResource(entry.resource, resources);
    return resource && entry.actions.length > 0 ? [{ ...entry, resource }] : [];
  });
  return grant.scope === undefined ? entries : restrictToActions(entries, scope);
}

/** Says why `assertedAuthority` is empty. The issuer's other resources may be another tenant's. */
export function whyNothingIsAsserted(grant: IdJagClaims, trust: IssuerTrust): string {
  const named = grant.resource ?? readableDetails(grant)?.map(({ resource }) => resource);
  const resources = named === undefined ? [] : asList(named);
  if (resources.length > 0 && !resources.some((one) => resolveTarget(one, trust.resources))) {
    return `it names ${shown(named)}${instead(nearly(trust.resources, named), named)}`;
  }
  if (statesNoActions(grant)) return 'it has no scope, and its issuer has no default_scopes here';
  return `its resource (${shown(grant.resource)}), scope (${shown(grant.scope)}) and authorization_details have no action in common`;
}
