import type { AuthorityRequest } from '@missionbound/core';
import { parseRequestedDetails } from '@missionbound/core';
import { GRANT_TYPES, requireGrantType, type TokenRequest } from '@missionbound/oauth';
import type { Client } from '../settings/client.js';

/**
 * The authority that an access token's receiver may take to other domains. By default it has none.
 */
export function onwardOf({
  client,
  parameters,
}: TokenRequest<Client>): AuthorityRequest | undefined {
  const actions = parameters.list('onward_scope');
  const details = parameters.get('onward_authorization_details');
  if (!actions && details === undefined) return undefined;
  // A client that may not cross domains itself may not have a service cross for it.
  requireGrantType(client, GRANT_TYPES.tokenExchange);
  return { actions, details: details === undefined ? undefined : parseRequestedDetails(details) };
}
