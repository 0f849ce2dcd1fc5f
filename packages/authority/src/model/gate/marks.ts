import {
  type AuthorizationDetail,
  beyond,
  type Catalog,
  exemptEffects,
  KEPT_MARKS,
  type KeptMark,
} from '@missionbound/core';
import { authorityOf, type Mission } from '../mission/mission.js';
import type { DerivationCall } from './inputs.js';
import { isDecided, type WhyWaits } from './withheld.js';

/** A request for a credential, and the marks that its lineage has used before it. */
interface MarkedRequest {
  call: DerivationCall;
  mission: Mission;
  catalog: Catalog;
  used: readonly KeptMark[];
}

/**
 * The marks that a credential would be the first of its lineage to use. Where no call is decided,
 * holding an action counts as using it.
 */
export function marksSetBy(
  entries: AuthorizationDetail[],
  { call, mission, catalog, used }: MarkedRequest,
): KeptMark[] {
  if (!catalog.hasMarks) return [];
  const reached = entries
    .filter(({ resource }) => !isDecided(call, mission, resource, catalog))
    .flatMap(({ resource, actions }) => actions.flatMap((name) => catalog.marksOf(resource, name)));
  return KEPT_MARKS.filter((mark) => reached.includes(mark) && !used.includes(mark));
}

/** Which outside effects among `entries` would wait. They can be used in any order, so all count. */
export function trifectaAmong(entries: AuthorizationDetail[], request: MarkedRequest): WhyWaits {
  const { mission, catalog, used } = request;
  const marks = [...used, ...marksSetBy(entries, request)];
  if (!KEPT_MARKS.every((mark) => marks.includes(mark))) return () => undefined;

  const exempt = exemptEffects(authorityOf(mission), catalog);
  return (entry, action) =>
    catalog.marksOf(entry.resource, action).includes('outside_effect') &&
    beyond([{ ...entry, actions: [action] }], exempt, catalog.vocabulary).length > 0
      ? "has an outside effect, which needs the user's approval once private data and untrusted content have been in reach"
      : undefined;
}
