import { type History, type Operation, STATE_AFTER, succeeded, USES } from '../history.js';
import { mayHaveActed } from './stops.js';

export const during = (operations: Operation[], { from, to }) =>
  operations.filter(({ start, end }) => start > from && end < to);

/** The part of an outage in which whatever a receiver knew before it is too old. */
export const pastBound = ({ from, to }, boundMs: number) => ({ from: from + boundMs, to });

/** An outage is answered with 503 and nothing else, and costs no client its refresh token. */
export function availability({ operations, answers, outages, boundMs }: History): string[] {
  const byMission = Map.groupBy(operations, ({ mission }) => mission);
  const refused = operations.filter(({ status }) => status >= 400 && status < 500);
  return [
    ...answers
      .filter(({ status, retryAfter }) => status >= 500 && !(status === 503 && retryAfter))
      .map(({ role, path, status }) => `${role} answered ${path} with a bare ${status}`),
    ...refused
      .filter((operation) => !isDeserved(operation, byMission.get(operation.mission)))
      .map(
        ({ mission, kind, status, description }) =>
          `${mission}: ${kind} got ${status} for no reason: ${description}`,
      ),
    ...outages.flatMap((outage) =>
      [
        ...during(operations, outage).filter(({ kind }) => outage.refuses.includes(kind)),
        ...during(operations, pastBound(outage, boundMs)).filter(
          ({ kind }) => outage.silences && USES.includes(kind),
        ),
      ]
        // A receiver that has heard of a stop may refuse at any time. `isDeserved` checks the stop.
        .filter(
          ({ status = 503, kind, mission_state }) =>
            status !== 503 && !(USES.includes(kind) && mission_state),
        )
        .map(({ kind, status }) => `${outage.name}: ${kind} got ${status} rather than 503`),
    ),
    ...outages
      .filter((outage) => !refreshesAfter(outage, byMission))
      .map(({ name }) => `${name}: no refresh token from before it worked afterwards`),
  ];
}

/** A refusal needs a move, acknowledged or of unknown outcome, that could have caused it. */
function isDeserved(refusal: Operation, siblings: Operation[]): boolean {
  if (refusal.maybeSpent && refusal.status === 400) return true;
  const possible = siblings
    .filter((move) => move.start < refusal.end && mayHaveActed(move))
    .map(({ kind }) => STATE_AFTER[kind]);
  if (refusal.status === 409) return refusal.kind === 'resume' || possible.includes('revoked');
  return refusal.mission_state !== undefined && possible.includes(refusal.mission_state);
}

function refreshesAfter({ from, mended }, byMission: Map<string, Operation[]>): boolean {
  return byMission.values().some((operations) => {
    const successes = operations.filter(succeeded);
    return (
      successes.some(({ kind, end }) => kind === 'code' && end < from) &&
      successes.some(({ kind, start }) => kind === 'refresh' && start > mended)
    );
  });
}
