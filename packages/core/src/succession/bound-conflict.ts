import { overlaps } from '../authority/tighten.js';
import type { Vocabulary } from '../authority/vocabulary.js';
import type { Disclosure } from '../disclosure/disclosure.js';
import { type JsonObject, ownMember, sameJson } from '../json/json.js';

/**
 * The key of `context` that two proposed successors set to values which exclude each other. Some
 * show in no entry, and a Mission has one value of each, so the later would undo the earlier.
 */
export function boundInConflict(
  left: Disclosure,
  right: Disclosure,
  { constraints }: Vocabulary,
): string | undefined {
  // Of two durations, the shorter always meets both.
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
