import type { Validation } from './protocol.js';

/**
 * Each resource's latest answer, if it has expired. A renewal comes later in the list than the
 * answer that it replaces.
 */
export function staleValidations(
  validations: readonly Validation[] | undefined,
  now: Date,
): Validation[] {
  const latest = new Map(validations?.map((validation) => [validation.resource, validation]));
  return [...latest.values()].filter(({ expires_at }) => Date.parse(expires_at) <= now.getTime());
}
