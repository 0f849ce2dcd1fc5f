import { addDecimals, amountSchema, type Decision, type Money } from '@missionbound/core/portable';
import { type AccessTokenVerifier, OAuthError, Unavailable } from '@missionbound/oauth/portable';
import type { DecisionPoint } from './decision-point.js';
import { refusalFor } from './denial.js';
import { evaluationOf, type Question } from './evaluation.js';

/** Part of a Mission's budget. It counts as spent until it is released. */
export interface Reservation {
  /** The same for each request with one idempotency key, so a route can dedupe by it. */
  id: string;
  /** The key has been permitted before. Only a route that `deduplicates` ever sees `true`. */
  repeated: boolean;
  /** Says that the money was spent. It never throws; `false` means that it stays reserved. */
  commit(): Promise<boolean>;
  /**
   * Says that nothing was spent, or will be. A repeated request cannot know that, and gets `false`.
   */
  release(): Promise<boolean>;
}

type Held = NonNullable<NonNullable<Decision['context']>['reservation']>;

/** Throws unless the decision point permits. `own`, the resource's refusal, is thrown even then. */
export async function consult(
  point: DecisionPoint,
  question: Question,
  tokens: AccessTokenVerifier,
  own?: OAuthError,
): Promise<Reservation | undefined> {
  const { origin } = question.mission;
  const { spend, idempotencyKey, deduplicates } = question.operation;
  const evaluation = evaluationOf(question);
  const ask = () => point.evaluate(origin, evaluation);
  // Only a reservation is retried, since any other request has no key and would be counted twice.
  const answer = await (spend ? ask().catch(ask) : ask());
  if (!answer.decision) throw refusalFor(answer, origin, tokens, own);
  if (own) throw own;

  const held = answer.context?.reservation;
  if (!held) return undefined;
  if (!covers(held, spend)) {
    throw new Unavailable(origin, new Error('The reservation is not for what was asked'));
  }
  // A key that we made up can only have been repeated by our own second attempt.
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
