import { didYouMean, quote } from '@missionbound/core';

const MOST_NAMED = 8;

/** Ends a message about an unknown name with the near miss, or else with the known names. */
export function suggestionFor(name: string, known: readonly string[]): string {
  const question = didYouMean(name, known);
  if (question || known.length === 0) return question;
  const more = known.length > MOST_NAMED ? ', ...' : '';
  return ` (there is ${known.slice(0, MOST_NAMED).map(quote).join(', ')}${more})`;
}
