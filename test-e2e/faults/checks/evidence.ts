import { DERIVATIONS, type History, type Operation, succeeded, USES } from '../history.js';
import { during, pastBound } from './availability.js';
import { stopBefore, withSiblings } from './stops.js';

/** The answered requests that came so long after a stop that a permit would have been a violation. */
function afterStop(operations: Operation[], kinds: string[], graceMs: number): Operation[] {
  return withSiblings(operations, kinds)
    .filter(([operation, all]) => operation.status < 500 && stopBefore(operation, all, graceMs))
    .map(([operation]) => operation);
}

/** For each kind of case that the properties judge: how many a history has, and how many it needs. */
export function evidenceOf({ operations, outages, boundMs }: History) {
  const count = (what: string, found: unknown[], floor = 1) => ({
    what,
    seen: found.length,
    floor,
  });
  const acknowledged = (kind: string, among = operations) =>
    among.filter((operation) => operation.kind === kind && succeeded(operation));
  const faults = Math.max(1, outages.length);

  const ofOutage = (outage) => {
    const inside = during(operations, outage);
    const unavailable = (kind, among = inside) =>
      among.filter((one) => one.kind === kind && one.status === 503);
    const stale = during(operations, pastBound(outage, boundMs));
    // Only `inside` counts, so that the stop too was made while events could not flow.
    const late = (kind) => afterStop(inside, [kind], boundMs);
    return [
      ...outage.refuses.map((kind) => count(`${outage.name}: 503 to ${kind}`, unavailable(kind))),
      ...(outage.silences ? USES : []).map((kind) =>
        count(`${outage.name}: 503 to late ${kind}`, unavailable(kind, stale)),
      ),
      ...outage.serves.map((kind) => count(`${outage.name}: ${kind}`, acknowledged(kind, inside))),
      ...(outage.blinds ? USES : []).map((kind) =>
        count(`${outage.name}: late ${kind}`, late(kind)),
      ),
    ];
  };
  return [
    count('acknowledged revokes', acknowledged('revoke'), faults),
    count('acknowledged suspends', acknowledged('suspend')),
    count('acknowledged resumes', acknowledged('resume')),
    count('derivations after a stop', afterStop(operations, DERIVATIONS, 0), 3 * faults),
    count('uses past the bound', afterStop(operations, USES, boundMs), 3 * faults),
    ...outages.flatMap(ofOutage),
  ];
}

/** What a history lacks for a pass to mean anything. */
export const missingEvidence = (history: History) =>
  evidenceOf(history).filter(({ seen, floor }) => seen < floor);
