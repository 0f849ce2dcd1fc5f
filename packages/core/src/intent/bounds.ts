import type { AuthorizationDetail } from '../authority/detail.js';
import { type Bounds, boundsSchema, type CallLimit, DERIVATION_SCOPE } from '../bounds/keys.js';
import { LABEL_KEYS, LABEL_NARROWINGS, type LabelKey } from '../bounds/labels.js';
import type { Catalog } from '../catalog/catalog.js';
import { parseShape } from '../input/parse-shape.js';
import { quote, Refusal } from '../input/refusal.js';
import { ownMember } from '../json/json.js';
import { describeDuration } from '../time/duration.js';
import { describeMoney, describeNumber } from '../values/money.js';
import type { MissionIntent } from './schema.js';

const CODE = 'invalid_authorization_details';

/**
 * An intent's keys of the Common Constraints Catalog. Refuses one that is malformed or that nothing
 * enforces.
 */
export function boundsOf({ context = {} }: MissionIntent, catalog: Catalog): Bounds {
  const bounds = parseShape(boundsSchema, context, 'mission_intent.context');
  const { max_calls, assurance_level, risk_tier } = bounds;
  const { assurance_levels, risk_tiers, resources } = catalog.config;
  const actions = resources.flatMap((resource) => Object.keys(resource.actions));
  const registered: [string, string | undefined, string[]][] = [
    ['max_calls.scope', max_calls?.scope, [DERIVATION_SCOPE, ...actions]],
    ['assurance_level', assurance_level, Object.keys(assurance_levels)],
    ['risk_tier', risk_tier, Object.keys(risk_tiers)],
  ];
  for (const [name, value, known] of registered) {
    if (value === undefined || known.includes(value)) continue;
    throw new Refusal(CODE, `Nothing is registered to enforce the ${name} ${quote(value)}`);
  }
  for (const key of LABEL_KEYS) {
    const bound = bounds[key];
    if (bound) bounds[key] = catalog.vocabulary.labels[key].respell(bound);
  }
  return bounds;
}

/** The bounds that an entry must carry for one of its actions, so that its API asks or checks. */
export function boundsOnAction(
  bounds: Bounds,
  resource: string,
  action: string,
  catalog: Catalog,
): AuthorizationDetail['constraints'] {
  const { max_budget, max_calls, geo_bounds, data_classification } = bounds;
  return {
    ...(max_budget && catalog.isSpending(resource, action) && { max_budget }),
    ...(max_calls?.scope === action && action !== DERIVATION_SCOPE && { max_calls }),
    ...(geo_bounds && { geo_bounds }),
    ...(data_classification && { data_classification }),
  };
}

/** The bound that rules an action out before any request is seen, if there is one. */
export function ruledOut(
  bounds: Bounds,
  resource: string,
  action: string,
  catalog: Catalog,
): keyof Bounds | undefined {
  const { regions, classifications } = catalog.resource(resource) ?? {};
  const excludes = (key: LabelKey, values?: string[]) => {
    const limit = bounds[key];
    return limit && values && !values.some((value) => LABEL_NARROWINGS[key].admits(value, limit));
  };
  if (excludes('geo_bounds', regions)) return 'geo_bounds';
  if (excludes('data_classification', classifications)) return 'data_classification';
  if (bounds.risk_tier === undefined) return undefined;
  const tier = ownMember(catalog.config.risk_tiers, bounds.risk_tier);
  return !tier || tier.denied_actions.includes(action) ? 'risk_tier' : undefined;
}

/**
 * The `acr` values of each level that the bounds demand. A sign-in must be in every list. A level
 * that has left the catalog is met only by an `acr` of its own name.
 */
export function acrValuesFor(
  { assurance_level, risk_tier }: Bounds,
  { config }: Catalog,
): string[][] {
  const tier = risk_tier === undefined ? undefined : ownMember(config.risk_tiers, risk_tier);
  return [assurance_level, tier?.assurance_level].flatMap((level) =>
    level === undefined ? [] : [ownMember(config.assurance_levels, level)?.acr_values ?? [level]],
  );
}

/** What a person calls the subject of each bound. */
export const BOUND_NAMES: Record<keyof Bounds, string> = {
  max_budget: 'budget',
  max_calls: 'uses',
  max_duration: 'working time',
  assurance_level: 'sign-in',
  risk_tier: 'risk',
  geo_bounds: 'regions',
  data_classification: 'classes of data',
};

/**
 * Leaves out a budget or a count that binds no action in `details`. It returns if such an action is
 * added.
 */
export function boundsInForce(bounds: Bounds, details: readonly AuthorizationDetail[]): Bounds {
  const { max_budget, max_calls, ...others } = bounds;
  const carried = (key: string) => details.some(({ constraints }) => key in constraints);
  return {
    ...others,
    ...(carried('max_budget') && { max_budget }),
    ...((carried('max_calls') || max_calls?.scope === DERIVATION_SCOPE) && { max_calls }),
  };
}

/** The bounds as sentences for the consent page. */
export function describeBounds(bounds: Bounds, catalog: Catalog): string[] {
  const { config } = catalog;
  const {
    max_budget,
    max_calls,
    max_duration,
    assurance_level,
    risk_tier,
    geo_bounds,
    data_classification,
  } = bounds;
  return [
    max_budget && `It can spend at most ${describeMoney(max_budget)} in all.`,
    max_calls?.scope === DERIVATION_SCOPE
      ? `It can get at most ${describeCalls(max_calls)} in all.`
      : max_calls &&
        `It can do this at most ${counted(max_calls.count, 'time')} in all: ${wordingOf(max_calls.scope, catalog)}.`,
    max_duration && `It can work for ${describeDuration(max_duration)} from the first approval.`,
    assurance_level &&
      `Your sign-in must be: ${ownMember(config.assurance_levels, assurance_level)?.name}.`,
    risk_tier && `It is treated as: ${ownMember(config.risk_tiers, risk_tier)?.name}.`,
    geo_bounds && `Regions: ${LABEL_NARROWINGS.geo_bounds.describe(geo_bounds)}.`,
    data_classification &&
      `Classes of data: ${LABEL_NARROWINGS.data_classification.describe(data_classification)}.`,
  ].flatMap((line) => line || []);
}

export function describeCalls({ scope, count }: CallLimit, catalog?: Catalog): string {
  if (scope === DERIVATION_SCOPE) return counted(count, 'token');
  return `${counted(count, 'time')}: ${wordingOf(scope, catalog)}`;
}

function wordingOf(action: string, catalog: Catalog | undefined): string {
  const wordings = catalog?.config.resources.map(({ actions }) => ownMember(actions, action));
  return wordings?.find(Boolean) ?? action;
}

const counted = (count: number, noun: string) =>
  `${describeNumber(count)} ${noun}${count === 1 ? '' : 's'}`;
