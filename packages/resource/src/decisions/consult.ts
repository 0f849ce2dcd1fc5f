import {
  addDecimals,
  amountSchema,
  type Decision,
  type Evaluation,
  type Money,
  quote,
} from '@missionbound/core/portable';
import { type AccessTokenVerifier, Misconfigured, OAuthError } from '@missionbound/oauth/portable';
import { answeredMeanwhile } from './approval-wait.js';
import { textToApprove } from './call-approval.js';
import type { DecisionPoint } from './decision-point.js';
import { refusalFor } from './denial.js';
import { type DecisionRequest, evaluationOf } from './evaluation.js';
import { recordRefusal } from './record-refusal.js';

/** Part of a Mission's budget. It counts as spent until it is released. */
export interface Reservation {
  /** Requests with the same idempotency key get the same id, so a route can deduplicate by it. */
  id: string;
  /**
   * Whether this idempotency key was permitted before. Only a route that sets `deduplicates` ever
   * sees `true`.
   */
  repeated: boolean;
  /** Says that the money was spent. It never throws; `false` means that it stays reserved. */
  commit(): Promise<boolean>;
  /**
   * Returns the amount to the budget. A repeated request gets `false`, since the first may have
   * spent it.
   */
  release(): Promise<boolean>;
}

/** The Mission has a successor, so the decision point has not judged the token's own entries. */
export class OutdatedEntries extends Error {}

type Held = NonNullable<NonNullable<Decision['context']>['reservation']>;

/**
 * Throws unless the decision point permits. If the resource has already refused, `own` is thrown
 * even after a permit.
 */
export async function consult(
  point: DecisionPoint,
  decisionRequest: DecisionRequest,
  tokens: AccessTokenVerifier,
  own?: OAuthError,
): Promise<{ reservation: Reservation | undefined; shown?: true }> {
  const { origin } = decisionRequest.mission;
  const { operation } = decisionRequest;
  const ask = async (evaluation: Evaluation) => {
    const once = () => point.evaluate(origin, evaluation);
    // Only a reservation is retried, since any other request has no key and would be counted twice.
    const answer = await once().catch((error) =>
      operation.spend && !(error instanceof Misconfigured) ? once() : Promise.reject(error),
    );
    if (answer.context?.superseded) throw new OutdatedEntries();
    return answer;
  };
  const recorded = async <T>(describe: () => T) => {
    try {
      return await describe();
    } catch (error) {
      // The request is refused either way, and its sender should learn why even in an outage.
      await recordRefusal(point, decisionRequest, 'invalid_request').catch(() => undefined);
      throw error;
    }
  };

  const evaluation = await recorded(() => evaluationOf(decisionRequest));
  let answer = await ask(evaluation);
  // Nobody is asked to approve what this resource refuses anyway.
  const shown = !answer.decision && answer.context?.parameters_wanted && !own;
  if (shown) {
    const parameters = await recorded(() => textToApprove(operation));
    const inFull = { ...evaluation, context: { ...evaluation.context, parameters } };
    answer = await ask(inFull);
    if (await answeredMeanwhile(point, decisionRequest, answer)) answer = await ask(inFull);
  }
  if (!answer.decision && !own) requireSpendIfWanted(answer, decisionRequest);
  if (!answer.decision) throw refusalFor(answer, origin, tokens, own);
  if (own) throw own;
  return { reservation: reservationIn(answer, point, decisionRequest), ...(shown && { shown }) };
}

/**
 * No client can mend an operation that never says what it spends. A route that sets `spend` to
 * `undefined` has looked for the amount, so the fault is the request's.
 */
function requireSpendIfWanted({ context }: Decision, { resource, operation }: DecisionRequest) {
  const wanted =
    context?.reason === 'invalid_amount' || context?.mission_constraint === 'max_budget';
  if (!wanted || 'spend' in operation) return;
  const problem = `${quote(operation.action)} counts against a budget, but its rule or route has no spend to say how much`;
  throw new Misconfigured(resource, problem);
}

function reservationIn(
  answer: Decision,
  point: DecisionPoint,
  { mission: { origin }, operation: { spend, idempotencyKey, deduplicates } }: DecisionRequest,
): Reservation | undefined {
  const held = answer.context?.reservation;
  if (!held) return undefined;
  if (!covers(held, spend)) {
    throw new Misconfigured(origin, 'its reservation is not for what was asked');
  }
  // If we generated the idempotency key, a repeat is our own retry.
  const repeated = held.repeated && idempotencyKey !== undefined;
  if (repeated && deduplicates !== true) {
    const reason = 'A request with this idempotency key has been permitted already';
    throw new OAuthError('duplicate_request', reason, { status: 409 });
  }
  return {
    id: held.id,
    repeated,
    commit: () => point.settle(origin, held.id, 'commit'),
    release: async () => !repeated && point.settle(origin, held.id, 'release'),
  };
}

function covers({ state, repeated, amount, currency }: Held, spend?: Money): boolean {
  const counted = state === 'reserved' || (repeated && state === 'committed');
  if (!counted || currency !== spend?.currency) return false;
  return (
    amountSchema.safeParse(amount).success &&
    addDecimals(amount, 0) === addDecimals(spend.amount, 0)
  );
}
