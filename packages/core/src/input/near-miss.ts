import { distance } from 'fastest-levenshtein';
import { matchKey } from '../json/match-key.js';
import { quote } from './refusal.js';

/** An agent chooses the names, so both their number and their length are bounded. */
const MOST_TRIES = 5;
const LONGEST_NAME = 100;
const MOST_EDITS = 3;

/** For the first few unknown names, the known one that is a few typing errors away, if any is. */
export function nearMisses(
  unknown: readonly string[],
  known: readonly string[],
): Map<string, string | undefined> {
  const candidates = known.map((name) => ({ name, key: matchKey(name) }));
  const nearest = (key: string) => {
    if (key.length > LONGEST_NAME) return undefined;
    let best: string | undefined;
    let tooMany = Math.min(MOST_EDITS, Math.floor(key.length / 3)) + 1;
    for (const candidate of candidates) {
      if (Math.abs(candidate.key.length - key.length) >= tooMany) continue;
      const edits = editsBetween(key, candidate.key);
      if (edits < tooMany) [best, tooMany] = [candidate.name, edits];
    }
    return best;
  };
  return new Map(unknown.slice(0, MOST_TRIES).map((name) => [name, nearest(matchKey(name))]));
}

/** Two letters that have changed places count as one slip. */
function editsBetween(one: string, other: string): number {
  const edits = distance(one, other);
  const lettersOf = (name: string) => [...name].sort().join('');
  return edits === 2 && lettersOf(one) === lettersOf(other) ? 1 : edits;
}

/** Ends a message about an unknown name with its near miss. It is empty if there is none. */
export function didYouMean(name: string, known: readonly string[]): string {
  const near = nearMisses([name], known).get(name);
  return near === undefined ? '' : `; did you mean ${quote(near)}?`;
}

/** A hint changes with the names that are known, though the problem stays the same. */
export const withoutHint = (message: string) => message.replace(/; did you mean '.*'\?$/s, '');
