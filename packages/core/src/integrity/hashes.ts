import { inCanonicalOrder } from '../authority/canonical-order.js';
import type { Disclosure } from '../disclosure/disclosure.js';
import type { MissionIntent } from '../intent/schema.js';
import { jsonDigest } from '../json/digest.js';
import type { Json } from '../json/json.js';

/** Commits to the task that the user approved, after narrowing. */
export function proposalHash(intent: MissionIntent): string {
  return jsonDigest(intent);
}

/** Commits to the Mission's maximum authority. The order of the entries does not matter. */
export function authorityHash(details: readonly { type: string; resource?: Json }[]): string {
  return jsonDigest(inCanonicalOrder(details));
}

/** Commits to everything that the consent page was given to show. */
export function consentRenderingHash(disclosure: Disclosure): string {
  return jsonDigest(disclosure);
}
