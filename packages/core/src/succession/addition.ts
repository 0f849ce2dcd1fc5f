import { beyond, joinActions, shareAction, splitByAction, subtract } from '../authority/change.js';
import { type AuthorizationDetail, membersOf, resourcesOf } from '../authority/detail.js';
import { narrowestOf } from '../authority/effective.js';
import { type Audience, type AuthorityRequest, projectAuthority } from '../authority/project.js';
import { grantSubset } from '../authority/subset.js';
import { requireEnforcer } from '../authority/tighten.js';
import type { BoundRules, Vocabulary } from '../authority/vocabulary.js';
import { callLimitSchema, factFor } from '../bounds/keys.js';
import type { Catalog } from '../catalog/catalog.js';
import { isOpenTo } from '../catalog/objects.js';
import type { Registration } from '../catalog/registration.js';
import type { CatalogObject } from '../catalog/schema.js';
import { applyBudgets } from '../derivation/apply-budgets.js';
import { bindToIntent } from '../derivation/apply-constraints.js';
import { mapObjects } from '../derivation/map-objects.js';
import type { Disclosure } from '../disclosure/disclosure.js';
import { unlessRefused } from '../input/refusal.js';
import { type Json, type JsonObject, ownMember } from '../json/json.js';
import type { Money } from '../values/money.js';

type Details = readonly AuthorizationDetail[];

/** Authority that a Mission lacks, and the catalog's objects that it comes from. */
export interface Addition {
  objects: string[];
  entries: AuthorizationDetail[];
}

/** A refused request for a token, or a refused call to an API. */
export interface DeniedRequest {
  audience: Audience;
  request: AuthorityRequest;
  /** For a call to an API: its own values, which the bounds of the addition must admit. */
  facts?: JsonObject;
  /** For a call to an API: the totals that the addition's budget and count must have room for. */
  usage?: CallTotals;
}

/** A lineage's totals, as they would be after a call. */
export interface CallTotals {
  /** The spending in the call's currency, if the call spends. */
  spent?: Money;
  /** How often the call's action has been performed. */
  calls: number;
}

/**
 * The least that would make a refused request succeed, if the catalog, the purpose, the
 * registration and the Mission's own conditions all let it be asked for, and it is open to a member
 * of `groups`.
 */
export function findAddition(
  approved: Disclosure,
  denied: DeniedRequest,
  registration: Registration,
  catalog: Catalog,
  groups: readonly string[] = [],
): Addition | undefined {
  const held = approved.authorization_details;
  const open = catalog.config.objects.filter((object) => isOpenTo(object, groups));
  const offered = offersFor(approved, open, registration, catalog);
  const findNeeded = denied.facts ? neededForCall : neededForToken;
  return additionOf(
    findNeeded(denied, held, offered, catalog.vocabulary),
    open.map(({ names }) => names[0] ?? ''),
    catalog,
  );
}

function neededForToken(
  { audience, request }: DeniedRequest,
  held: Details,
  offered: Details,
  vocabulary: Vocabulary,
): AuthorizationDetail[] {
  const needed =
    unlessRefused(() => projectAuthority([...held, ...offered], audience, request, vocabulary)) ??
    [];
  if (request.details) {
    const unmet = request.details.filter(
      (asked) => !unlessRefused(() => grantSubset(asked, held, vocabulary)),
    );
    // Each requested entry is met separately, since the narrowest offer for one may be too narrow
    // for another.
    const parts = unmet.flatMap((asked) =>
      narrowestOf(unlessRefused(() => grantSubset(asked, offered, vocabulary)) ?? [], vocabulary),
    );
    return subtract(parts, [...held, ...subtract(parts, needed)]);
  }

  // Without named bounds, any held entry for the action is enough. Without named actions, any held
  // entry for the resource is.
  const isLacking = (part: AuthorizationDetail) =>
    request.actions
      ? !held.some((entry) => shareAction(entry, part))
      : !resourcesOf(held).includes(part.resource);
  return narrowestOf(splitByAction(needed).filter(isLacking), vocabulary);
}

function neededForCall(
  { audience, request: { details = [], ...call }, facts = {}, usage }: DeniedRequest,
  held: Details,
  offered: Details,
  vocabulary: Vocabulary,
): AuthorizationDetail[] {
  const admit = (bounds: JsonObject, rules: BoundRules) =>
    Object.entries(bounds).every(([key, limit]) => {
      if (key === 'max_calls') return hasCallsLeft(limit, usage);
      const fact = key === 'max_budget' ? usage?.spent : ownMember(facts, factFor(key));
      return fact === undefined || rules.narrowing(key).admits(fact, limit);
    });
  const permitting = (entries: Details) => {
    const admitting = entries.filter(
      (entry) =>
        admit(entry.constraints, vocabulary.constraints) &&
        admit(membersOf(entry), vocabulary.membersOf(entry.type)),
    );
    return projectAuthority(admitting, audience, call, vocabulary);
  };
  // If the Mission permits the call, only the token fell short, and nothing needs adding.
  if (unlessRefused(() => permitting(held))) return [];

  const needed = unlessRefused(() => permitting(offered)) ?? [];
  // Each entry is narrowed to the call's own values, for the bounds that it has.
  return narrowestOf(needed, vocabulary).flatMap((entry) => {
    const cut = details.flatMap(
      (asked) => unlessRefused(() => grantSubset(asked, [entry], vocabulary)) ?? [],
    );
    return cut.length > 0 ? cut : entry;
  });
}

export function hasCallsLeft(limit: Json, usage?: CallTotals): boolean {
  return !usage || usage.calls <= (callLimitSchema.safeParse(limit).data?.count ?? 0);
}

/**
 * The part of `entries` that the named objects cover. Each action is credited to the narrowest
 * object that covers it.
 */
export function additionOf(
  entries: Details,
  names: readonly string[],
  catalog: Catalog,
): Addition | undefined {
  const { vocabulary } = catalog;
  const grants = names.flatMap((name) => {
    const object = catalog.object(name);
    if (!object?.requestable) return [];
    const details = object.grants.map(({ members, ...grant }) => ({ ...members, ...grant }));
    return splitByAction(details).map((detail) => ({ name, detail }));
  });
  const sources = splitByAction(entries).flatMap((part) => {
    const having = grants.filter(({ detail }) => beyond([part], [detail], vocabulary).length === 0);
    const narrowest = narrowestOf(
      having.map(({ detail }) => detail),
      vocabulary,
    );
    return having
      .filter(({ detail }) => subtract([detail], narrowest).length === 0)
      .map(({ name }) => ({ name, part }));
  });
  if (sources.length === 0) return undefined;
  return {
    objects: names.filter((name) => sources.some((source) => source.name === name)),
    entries: joinActions(sources.map(({ part }) => part)),
  };
}

/** What the requestable ones of `objects` would grant under the Mission's intent. */
export function offersFor(
  { intent }: Disclosure,
  objects: CatalogObject[],
  registration: Registration,
  catalog: Catalog,
): AuthorizationDetail[] {
  const purpose = intent.purpose === undefined ? undefined : catalog.purpose(intent.purpose);
  if (intent.purpose !== undefined && !purpose) return [];
  return objects
    .filter(({ requestable }) => requestable)
    .flatMap(({ names }) => {
      const mapped = mapObjects(names, catalog, registration, purpose).entries;
      const entries = unlessRefused(() => {
        const bound = bindToIntent(
          mapped.map(({ detail }) => detail),
          intent,
          catalog,
        );
        for (const entry of bound) requireEnforcer(entry, catalog.enforcedBy(entry.resource));
        return applyBudgets(bound, catalog);
      });
      return entries ?? [];
    });
}
