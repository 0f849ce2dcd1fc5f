import { parseRequestedDetails } from '@missionbound/core';
import { GRANT_TYPES, requireGrantType, type TokenRequest } from '@missionbound/oauth';
import type { Narrowing } from '../clients/narrowing.js';
import type { Client } from '../settings/client.js';

/** What the receiver of an access token may take to other domains. Unless it is named, nothing. */
export function onwardOf({ client, parameters }: TokenRequest<Client>): Narrowing | undefined {
  const actions = parameters.list('onward_scope');
  const details = parameters.get('onward_authorization_details');
  if (!actions && details === undefined) return undefined;
  // A client that cannot cross domains cannot have another cross for it.
  requireGrantType(client, GRANT_TYPES.tokenExchange);
  return { actions, details: details === undefined ? undefined : parseRequestedDetails(details) };
}
