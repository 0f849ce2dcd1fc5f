import { subtract } from '../authority/change.js';
import {
  type AuthorizationDetail,
  restrictToActions,
  withinEntryLimit,
} from '../authority/detail.js';
import type { RequestedDetail } from '../authority/requested-detail.js';
import { counterpartsOf } from '../authority/subset.js';
import { overlaps } from '../authority/tighten.js';
import type { Vocabulary } from '../authority/vocabulary.js';
import type { Candidate } from './protocol.js';
import { sourceOf } from './source.js';

/** Adds to each derived action the source that the client's hint names for it, if any. */
export function candidatesOf(
  details: readonly AuthorizationDetail[],
  hints: readonly RequestedDetail[],
  vocabulary: Vocabulary,
): Candidate[] {
  const sourced = hints.flatMap((hint) => {
    const source = sourceOf(hint);
    if (!source) return [];
    return counterpartsOf(hint, details)
      .filter(({ constraints }) => overlaps(constraints, hint.constraints, vocabulary.constraints))
      .flatMap((detail) => restrictToActions([detail], hint.actions ?? detail.actions))
      .map((detail) => ({ detail, source }));
  });
  const unsourced = subtract(
    details,
    sourced.map(({ detail }) => detail),
  );
  return withinEntryLimit([
    ...sourced.map(({ detail, source }) => ({ ...detail, ...source })),
    ...unsourced,
  ]);
}

export function namesSource({ source_uri, operation_ref, source_digest }: Candidate): boolean {
  return (source_uri ?? operation_ref ?? source_digest) !== undefined;
}
