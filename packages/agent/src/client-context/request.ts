import {
  type Contexts,
  type ContextType,
  canonicalJson,
  parseClientContext,
  Refusal,
  writeClientContext,
} from '@missionbound/core';
import { AgentError } from '../errors/errors.js';

type Flat = { [Type in ContextType]: { type: Type } & NonNullable<Contexts[Type]> }[ContextType];

/** The `client_context` parameter: one context with its `type`, or several under `contexts`. */
export type ClientContextRequest = Flat | { contexts: Contexts };

/** Refuses, before the user is asked, a context that the server could not confirm unchanged. */
export function requestedContexts(request: ClientContextRequest): Contexts {
  const text = JSON.stringify(request);
  try {
    const parsed = parseClientContext(text);
    if (canonicalJson(writeClientContext(parsed)) === canonicalJson(JSON.parse(text))) {
      return parsed.contexts;
    }
  } catch (error) {
    throw error instanceof Refusal ? new AgentError(error.code, error.message) : error;
  }
  const message = 'client_context has a member that is not known, which the server would drop';
  throw new AgentError('invalid_client_context_value', message);
}

/**
 * The contexts that each new grant must request again. The purpose is left out, since the Mission
 * keeps it.
 */
export function contextOfGrant({ app, tenant }: Contexts = {}): ClientContextRequest | undefined {
  return (app ?? tenant) && { contexts: { app, tenant } };
}
