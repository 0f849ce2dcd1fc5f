import { beyond } from '../authority/change.js';
import type { AuthorizationDetail } from '../authority/detail.js';
import type { Catalog } from '../catalog/catalog.js';
import type { Notice } from '../disclosure/disclosure.js';
import type { MissionIntent } from '../intent/schema.js';
import { type JsonObject, ownMember } from '../json/json.js';
import { constraintsIn, phrasesIn } from './apply-constraints.js';

type Details = readonly AuthorizationDetail[];

const ABOUT_OBJECTS: Notice['code'][] = ['object_removed', 'actions_removed', 'narrowed_by_client'];

/** The notices that are true of the `effective` authority, whatever it has lost or gained since they were made. */
export function currentNotices(
  notices: readonly Notice[],
  intent: MissionIntent,
  effective: Details,
  catalog: Catalog,
): Notice[] {
  const stillHolds = ({ code, about, entry }: Notice) => {
    if (code === 'constraint_narrowed') return false;
    if (code === 'object_removed') return true;
    if (ABOUT_OBJECTS.includes(code)) return about === undefined || intent.objects.includes(about);
    return entry === undefined || holdsPartOf(effective, entry, catalog);
  };
  const held = notices.filter(stillHolds);
  return [
    ...held.filter(({ code }) => ABOUT_OBJECTS.includes(code)),
    ...narrowedConditions(intent, effective, catalog),
    ...held.filter(({ code }) => !ABOUT_OBJECTS.includes(code)),
  ];
}

function holdsPartOf(effective: Details, entry: AuthorizationDetail, { vocabulary }: Catalog) {
  return effective.some(
    (detail) => beyond([detail], [entry], vocabulary).length < detail.actions.length,
  );
}

/**
 * A notice for each condition that the authority tightens, so that it is not shown as holding as
 * written.
 */
function narrowedConditions(intent: MissionIntent, effective: Details, catalog: Catalog): Notice[] {
  const rules = catalog.vocabulary.constraints;
  const noticesOf = (about: string, asked: JsonObject, entries: Details) => {
    const tighter = entries.flatMap(({ constraints }) =>
      Object.entries(asked).flatMap(([key, value]) => {
        const granted = ownMember(constraints, key) ?? value;
        return rules.narrowing(key).implies(value, granted) ? [] : rules.describe(key, granted);
      }),
    );
    return [...new Set(tighter)].map(
      (limit): Notice => ({
        code: 'constraint_narrowed',
        about,
        message: `Narrowed to: ${limit}.`,
      }),
    );
  };
  return [
    ...phrasesIn(intent.constraints, catalog).flatMap(([{ resource, constraints }, about]) => {
      const entries = effective.filter((entry) => entry.resource === resource);
      return noticesOf(about, constraints, entries);
    }),
    ...constraintsIn(intent).flatMap(([key, value]) => noticesOf(key, { [key]: value }, effective)),
  ];
}
