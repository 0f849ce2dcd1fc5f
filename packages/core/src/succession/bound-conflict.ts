import { overlaps } from '../authority/tighten.js';
import type { Vocabulary } from '../authority/vocabulary.js';
import type { Disclosure } from '../disclosure/disclosure.js';
import { type JsonObject, ownMember, sameJson } from '../json/json.js';

/**
 * The key of `context` that two proposed successors set to values that exclude each other. A
 * Mission has one value for each key, so the later successor would undo the earlier. Comparing
 * their entries is not enough, since some keys appear in no entry.
 */
export function boundInConflict(
  left: Disclosure,
  right: Disclosure,
  { constraints }: Vocabulary,
): string | undefined {
  // Two values of `max_duration` never conflict, since the shorter satisfies both.
  const { max_duration: _duration, ...own } = boundsSetBy(left);
  const other = boundsSetBy(right);
  return Object.entries(own).find(
    ([key, value]) => !overlaps({ [key]: value }, other, constraints),
  )?.[0];
}

function boundsSetBy({ intent, change }: Disclosure): JsonObject {
  const before = change?.prior_intent.context ?? {};
  return Object.fromEntries(
    Object.entries(intent.context ?? {}).filter(
      ([key, value]) => !sameJson(ownMember(before, key) ?? null, value),
    ),
  );
}
