import { OAuthError } from '@missionbound/oauth';
import type { Caller } from '@missionbound/resource';

/**
 * The classifications under which the caller may act in a folder, or `undefined` if its token sets
 * no such limit. Refuses a caller that may not act there at all.
 */
export async function clearancesOf(
  caller: Caller,
  action: string,
  folder: string,
): Promise<string[] | undefined> {
  const named = (caller.claims.authorization_details ?? [])
    .map(({ constraints }) => constraints.classification)
    .filter((classification) => typeof classification === 'string');

  const cleared: string[] = [];
  let refusal: OAuthError | undefined;
  // Only an entry without the constraint permits a request that has no classification.
  for (const classification of new Set([undefined, ...named])) {
    try {
      await caller.authorize({ action, facts: { folder, classification } });
      if (classification === undefined) return undefined;
      cleared.push(classification);
    } catch (error) {
      if (!(error instanceof OAuthError)) throw error;
      refusal = error;
    }
  }
  if (cleared.length === 0) throw refusal;
  return cleared;
}
