import { normalizeDetails } from '../authority/canonical-order.js';
import { type AuthorizationDetail, membersOf, restrictToActions } from '../authority/detail.js';
import type { RequestedDetail } from '../authority/requested-detail.js';
import { counterpartsOf } from '../authority/subset.js';
import { overlaps, tighten } from '../authority/tighten.js';
import type { Vocabulary } from '../authority/vocabulary.js';
import type { Notice } from '../disclosure/disclosure.js';
import { quote, Refusal } from '../input/refusal.js';
import { sameJson } from '../json/json.js';
import { sourceOf, withoutSource } from '../validation/source.js';
import type { Draft, DraftEntry } from './draft.js';

/** Keeps only what the client's `authorization_details` also ask for. A hint never adds anything. */
export function applyHints(
  draft: Draft,
  sent: readonly RequestedDetail[],
  vocabulary: Vocabulary,
): Draft {
  const hints = sent.map((hint) =>
    sourceOf(hint) ? { ...hint, members: withoutSource(hint.members) } : hint,
  );
  for (const hint of hints) requireKnownMembers(hint, vocabulary);

  const entries = hints.flatMap((hint) => intersect(draft.entries, hint, vocabulary));

  const objects = new Set(draft.entries.map(({ names }) => names));
  const notices = [...objects].flatMap((names) => {
    const change = noticeOfChange(authorityOf(names, draft.entries), authorityOf(names, entries));
    return change ? names.map((about) => ({ ...change, about })) : [];
  });
  return { entries, notices: [...draft.notices, ...notices] };
}

function intersect(entries: DraftEntry[], hint: RequestedDetail, vocabulary: Vocabulary) {
  const members = vocabulary.membersOf(hint.type);
  const named = entries
    .filter(({ detail }) => counterpartsOf(hint, [detail]).length > 0)
    .flatMap(({ names, detail }) =>
      restrictToActions([detail], hint.actions ?? detail.actions).map((kept) => ({ names, kept })),
    );
  const chosen = named.filter(
    ({ kept }) =>
      overlaps(membersOf(kept), hint.members, members) &&
      overlaps(kept.constraints, hint.constraints, vocabulary.constraints),
  );

  // A hint selects the entries that it fits. If it fits none, `tighten` throws the reason.
  return (chosen.length > 0 ? chosen : named).map(({ names, kept }) => ({
    names,
    detail: {
      ...kept,
      ...tighten(membersOf(kept), hint.members, members),
      constraints: tighten(
        kept.constraints,
        vocabulary.constraints.read(hint.constraints, kept.constraints),
        vocabulary.constraints,
      ),
    },
  }));
}

function authorityOf(names: DraftEntry['names'], entries: DraftEntry[]) {
  const own = entries.filter((entry) => entry.names === names);
  return normalizeDetails(own.map(({ detail }) => detail));
}

function noticeOfChange(
  before: AuthorizationDetail[],
  after: AuthorizationDetail[],
): Notice | undefined {
  if (after.length === 0) {
    return { code: 'object_removed', message: 'Removed: the agent asked for no access to it.' };
  }
  if (sameJson(before, after)) return undefined;
  const message = 'Narrowed: the agent asked for less than this allows.';
  return { code: 'narrowed_by_client', message };
}

function requireKnownMembers(hint: RequestedDetail, vocabulary: Vocabulary): void {
  const members = vocabulary.membersOf(hint.type);
  const unknown = Object.keys(hint.members).find((key) => !members.has(key));
  if (unknown !== undefined) {
    throw new Refusal(
      'invalid_authorization_details',
      `The authorization_details type ${quote(hint.type)} has no member ${quote(unknown)}`,
    );
  }
}
