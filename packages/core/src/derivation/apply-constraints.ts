import { joinActions, splitByAction } from '../authority/change.js';
import type { AuthorizationDetail } from '../authority/detail.js';
import { requireEnforcer, tighten } from '../authority/tighten.js';
import { type Bounds, isBoundKey } from '../bounds/keys.js';
import type { Catalog } from '../catalog/catalog.js';
import { describePermission } from '../disclosure/disclosure.js';
import { BOUND_NAMES, boundsOf, boundsOnAction, ruledOut } from '../intent/bounds.js';
import type { MissionIntent } from '../intent/schema.js';
import type { JsonObject } from '../json/json.js';
import type { Draft } from './draft.js';

/** Rewrites the labels of the catalog's grants in their standard spelling. */
export function respellLabels(draft: Draft, { vocabulary }: Catalog): Draft {
  const entries = draft.entries.map(({ names, detail }) => ({
    names,
    detail: { ...detail, constraints: vocabulary.constraints.respell(detail.constraints) },
  }));
  return { ...draft, entries };
}

/** Binds the plain-language constraints that the catalog knows. The others are only recorded. */
export function applyPhrases(
  draft: Draft,
  constraints: readonly string[],
  catalog: Catalog,
): Draft {
  return phrasesIn(constraints, catalog).reduce(
    (current, [phrase]) => constrain(current, catalog, phrase.constraints, phrase.resource),
    draft,
  );
}

/** Each of the catalog's phrases that the constraints name, with the agent's spelling of it. */
export function phrasesIn(constraints: readonly string[], catalog: Catalog) {
  return [
    ...new Map(
      constraints.flatMap((text) => catalog.phrases(text).map((phrase) => [phrase, text])),
    ),
  ];
}

/** The members of `context` that bind every entry. Its `tenant` is the Mission's own, not a constraint. */
export function constraintsIn({ context = {} }: MissionIntent) {
  return Object.entries(context)
    .filter(([key]) => key !== 'tenant' && !isBoundKey(key))
    .sort(([left], [right]) => (left < right ? -1 : 1));
}

/** Binds every entry by the intent's `context`. */
export function applyContext(draft: Draft, intent: MissionIntent, catalog: Catalog): Draft {
  const own = constraintsIn(intent);
  const bounds = Object.fromEntries(own);
  // All keys are checked before any is applied, so that thousands of made-up keys are refused
  // cheaply.
  for (const { detail } of draft.entries) {
    requireEnforcer({ ...detail, constraints: bounds }, catalog.enforcedBy(detail.resource));
  }
  const bound = own.reduce(
    (current, [key, value]) => constrain(current, catalog, { [key]: value }),
    draft,
  );
  return applyBounds(bound, boundsOf(intent, catalog), catalog);
}

/** A key of the Common Constraints Catalog binds only some actions, so an entry may be split. */
function applyBounds(draft: Draft, bounds: Bounds, catalog: Catalog): Draft {
  if (Object.keys(bounds).length === 0) return draft;
  const notices = [...draft.notices];
  const entries = draft.entries.flatMap(({ names, detail }) => {
    const parts = splitByAction([detail]).flatMap((part) => {
      const {
        resource,
        actions: [action = ''],
      } = part;
      const key = ruledOut(bounds, resource, action, catalog);
      if (key) {
        const { name, actions } = describePermission(part, catalog);
        notices.push({
          code: 'actions_removed',
          message: `Left out by its own limit on ${BOUND_NAMES[key]}: ${actions} (${name}).`,
        });
        return [];
      }
      const added = boundsOnAction(bounds, resource, action, catalog);
      return [
        { ...part, constraints: tighten(part.constraints, added, catalog.vocabulary.constraints) },
      ];
    });
    return joinActions(parts).map((joined) => ({ names, detail: joined }));
  });
  return { entries, notices };
}

/** Applies all of an intent's conditions to entries that were not derived from it. */
export function bindToIntent(
  details: readonly AuthorizationDetail[],
  intent: MissionIntent,
  catalog: Catalog,
): AuthorizationDetail[] {
  const entries = details.map((detail) => ({ names: [], detail }));
  const draft = respellLabels({ entries, notices: [] }, catalog);
  const bound = applyContext(applyPhrases(draft, intent.constraints, catalog), intent, catalog);
  return bound.entries.map(({ detail }) => detail);
}

function constrain(draft: Draft, catalog: Catalog, asked: JsonObject, resource?: string): Draft {
  const entries = draft.entries.map(({ names, detail }) => {
    if (resource && detail.resource !== resource) return { names, detail };
    const constraints = tighten(detail.constraints, asked, catalog.vocabulary.constraints);
    return { names, detail: { ...detail, constraints } };
  });
  return { ...draft, entries };
}
