import { quote } from '@missionbound/core';
import { OAuthError, type TokenRequest } from '@missionbound/oauth';
import type { Client } from '../../../settings/client.js';

/** What a client is registered to do with transactions. */
export interface Workload {
  scopes: string[];
  audiences: string[];
  tenants: string[];
}

export function workloadOf({ client, instance, parameters }: TokenRequest<Client>): Workload {
  if (!client.workload || !client.serves || instance) {
    throw new OAuthError('unauthorized_client', 'This client is not registered as a workload');
  }
  if (parameters.has('actor_token') || parameters.has('actor_token_type')) {
    throw new OAuthError('invalid_request', 'A transaction takes no actor_token');
  }
  return { ...client.serves, ...client.workload };
}

export function requireRegisteredScope({ scopes }: Workload, actions: string[]): void {
  const excess = actions.find((action) => !scopes.includes(action));
  if (excess === undefined) return;
  throw new OAuthError(
    'invalid_scope',
    `This workload is not registered for the scope ${quote(excess)}`,
  );
}
