import { isDeepStrictEqual } from 'node:util';
import {
  CONTEXT_TYPES,
  type Contexts,
  isJsonObject,
  type Json,
  type PurposeContext,
  parseTimestamp,
  readClientContext,
  unlessRefused,
} from '@missionbound/core';
import { ClientContextError } from '../errors/errors.js';

/** The contexts in an ID Token's claim. A type that is not known is ignored, as the draft asks. */
export function appliedContexts(server: string, claim: Json | undefined): Contexts | undefined {
  if (!isJsonObject(claim)) return undefined;
  const { type, ...members } = claim;
  const flat = typeof type === 'string' ? { [type]: members } : {};
  const all = isJsonObject(claim.contexts) ? claim.contexts : flat;
  const known = Object.entries(all).filter(([name]) => CONTEXT_TYPES.some((own) => own === name));
  if (known.length === 0) return undefined;
  const applied = unlessRefused(() => readClientContext({ contexts: Object.fromEntries(known) }));
  if (applied) return applied.contexts;
  const message = "The ID Token's client_context cannot be read";
  throw new ClientContextError('client_context_changed', message, { server });
}

export function requireApplied(server: string, requested: Contexts, applied: Contexts = {}): void {
  for (const type of CONTEXT_TYPES) {
    if (!requested[type]) continue;
    if (!applied[type]) {
      const message = `The ID Token does not confirm the ${type} context`;
      throw new ClientContextError('client_context_missing', message, { server });
    }
    const same =
      type === 'purpose'
        ? isSamePurpose(requested.purpose, applied.purpose)
        : isDeepStrictEqual(requested[type], applied[type]);
    if (!same) {
      const message = `The ID Token confirms another ${type} context than was requested`;
      throw new ClientContextError('client_context_changed', message, { server });
    }
  }
}

/**
 * Ignores `display`, which is only for the consent page, and accepts an earlier end, which only
 * narrows.
 */
function isSamePurpose(requested?: PurposeContext, applied?: PurposeContext): boolean {
  if (!requested || !applied) return false;
  return (
    isDeepStrictEqual(termsOf(requested), termsOf(applied)) && endOf(applied) <= endOf(requested)
  );
}

function termsOf({ display: _display, constraints = {}, ...terms }: PurposeContext) {
  const { expires_at: _end, ...bounds } = constraints;
  return { ...terms, bounds };
}

function endOf({ constraints }: PurposeContext): number {
  return parseTimestamp(constraints?.expires_at ?? '')?.getTime() ?? Infinity;
}
