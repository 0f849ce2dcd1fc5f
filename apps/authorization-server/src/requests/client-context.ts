import {
  type ClientContext,
  CONTEXT_TYPES,
  isFlat,
  parseClientContext,
  quote,
} from '@missionbound/core';
import { OAuthError, type RequestParameters } from '@missionbound/oauth';
import type { Client } from '../settings/client.js';
import { stageOf } from '../settings/client-migration.js';

/** The `client_context` of a request, held to the client's registration. */
export function clientContextOf(
  client: Client,
  parameters: RequestParameters,
): ClientContext | undefined {
  const text = parameters.get('client_context');
  if (text === undefined) return undefined;
  const context = parseClientContext(text);
  if (!parameters.list('scope')?.includes('openid')) {
    throw new OAuthError(
      'invalid_request',
      'client_context is confirmed in an ID Token, so scope must include openid',
    );
  }

  const { app, tenant, purpose } = context.contexts;
  const selectors = { app: app?.id, tenant: tenant?.id, purpose: purpose?.kind };
  for (const type of CONTEXT_TYPES) {
    const selector = selectors[type];
    if (selector === undefined) continue;
    // A purpose determines authority, which the early migration stages do not derive.
    if (
      !client.client_context_types.includes(type) ||
      (type === 'purpose' && isFlat(stageOf(client)))
    ) {
      throw new OAuthError(
        'unsupported_client_context_type',
        `This client is not registered for the client_context type ${type}`,
      );
    }
    const listed = client.client_context_values[type]?.includes(selector) ?? true;
    if (!listed || (type === 'tenant' && selector !== client.tenant)) {
      throw new OAuthError(
        'invalid_client_context_value',
        `The client_context ${type} ${quote(selector)} is not registered for this client`,
      );
    }
  }
  return context;
}

/** The part of the context that a grant keeps. The Mission keeps the purpose, and may narrow it. */
export function withoutPurpose({ form, contexts: { app, tenant } }: ClientContext): ClientContext {
  return { form, contexts: { app, tenant } };
}
