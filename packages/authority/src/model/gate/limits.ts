import {
  type AuthorizationDetail,
  type Catalog,
  DERIVATION_SCOPE,
  epochSeconds,
  ownMember,
} from '@missionbound/core';
import { GRANT_TYPES, OAuthError } from '@missionbound/oauth';
import { type Mission, worksUntil } from '../mission/mission.js';

export const limitExceeded = (mission_constraint: string, reason: string) =>
  new OAuthError('invalid_grant', reason, { members: { mission_constraint } });

const LATER_GRANTS: string[] = [GRANT_TYPES.refreshToken, GRANT_TYPES.tokenExchange];

/**
 * Counts a credential against the Mission's limits, or refuses it and counts nothing. Gives whether
 * a counter moved. The token that answers an approval counts against `max_calls`, but not against
 * `max_uses`.
 */
export function countCredential(mission: Mission, grantType: string): boolean {
  const { max_calls } = mission.bounds;
  const tokens = max_calls?.scope === DERIVATION_SCOPE ? max_calls.count : undefined;
  const uses = LATER_GRANTS.includes(grantType)
    ? mission.context?.constraints?.max_uses
    : undefined;
  if (mission.derivations >= (tokens ?? Infinity)) {
    throw limitExceeded('max_calls', `The Mission's limit of ${tokens} tokens has been reached`);
  }
  if (mission.uses >= (uses ?? Infinity)) {
    throw limitExceeded('max_uses', `The Mission's limit of ${uses} uses has been reached`);
  }
  if (tokens !== undefined) mission.derivations += 1;
  if (uses !== undefined) mission.uses += 1;
  return (tokens ?? uses) !== undefined;
}

export function longestTokenSeconds({ bounds }: Mission, { config }: Catalog): number {
  return ownMember(config.risk_tiers, bounds.risk_tier ?? '')?.max_token_seconds ?? Infinity;
}

/**
 * The latest expiry, in epoch seconds, of a credential that is issued now and of any that is made
 * from it.
 */
export function boundedUntil(mission: Mission, catalog: Catalog, now: Date): number {
  const end = worksUntil(mission);
  const last = end ? epochSeconds(end) : Infinity;
  if (last <= epochSeconds(now))
    throw limitExceeded('max_duration', "The Mission's max_duration has run out");
  return Math.min(last, epochSeconds(now) + longestTokenSeconds(mission, catalog));
}

/**
 * Leaves out each entry whose `geo_bounds` deny an unknown name, since that name may mean a country
 * that the API is in. Refuses if that leaves nothing for the audience.
 */
export function withoutDoubtfulDenials(
  approved: AuthorizationDetail[],
  audience: string,
  catalog: Catalog,
): AuthorizationDetail[] {
  const doubtAbout = ({ resource, constraints: { geo_bounds } }: AuthorizationDetail) =>
    geo_bounds &&
    catalog.vocabulary.labels.geo_bounds.doubtAbout(
      geo_bounds,
      catalog.resource(resource)?.regions ?? [],
    );
  const clear = approved.filter((entry) => !doubtAbout(entry));
  if (clear.length === approved.length) return approved;

  const served = catalog.resourcesProtectedBy(audience);
  const doubts = approved.filter(({ resource }) => served.includes(resource)).map(doubtAbout);
  if (doubts.length > 0 && doubts.every(Boolean))
    throw limitExceeded('geo_bounds', `The Mission's ${doubts[0]}`);
  return clear;
}
