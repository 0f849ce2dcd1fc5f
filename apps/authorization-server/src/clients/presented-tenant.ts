import { quote } from '@missionbound/core';
import { OAuthError, type RequestParameters } from '@missionbound/oauth';

/**
 * Refuses a `tenant` parameter that names another tenant. If it were ignored, the client would
 * believe that it acts there.
 */
export function requireSameTenant(parameters: RequestParameters, tenant: string): void {
  const presented = parameters.get('tenant') ?? tenant;
  if (presented === tenant) return;
  throw new OAuthError('invalid_request', `The tenant ${quote(presented)} is not the Mission's`);
}
