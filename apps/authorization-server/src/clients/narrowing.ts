import { type AuthorityRequest, parseRequestedDetails } from '@missionbound/core';
import type { RequestParameters } from '@missionbound/oauth';

/** Scope values that ask about the user or the grant, and name no action. */
const IDENTITY_SCOPES = ['openid', 'profile', 'email', 'offline_access'];

export function scopeOf(parameters: RequestParameters): string[] | undefined {
  return parameters.list('scope')?.filter((scope) => !IDENTITY_SCOPES.includes(scope));
}

/**
 * Reads `resource`, `scope` and `authorization_details`. A parameter that is absent narrows
 * nothing.
 */
export function narrowingOf(parameters: RequestParameters): AuthorityRequest {
  const details = parameters.get('authorization_details');
  return {
    resources: parameters.all('resource'),
    actions: scopeOf(parameters),
    details: details === undefined ? undefined : parseRequestedDetails(details),
  };
}
