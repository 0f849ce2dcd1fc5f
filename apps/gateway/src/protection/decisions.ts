import { quote } from '@missionbound/core';
import { OAuthError } from '@missionbound/oauth';
import type { Logger } from '@missionbound/platform';
import type { Access, Caller, CallerDecisions, Operation } from '@missionbound/resource';

/**
 * Authorizes an operation, and refuses one whose amount was not counted. The decision point
 * reserves only for what the catalog lists as spending, so a rule's `spend` alone binds no budget.
 */
export async function authorizeCounted(caller: Caller, operation: Operation): Promise<Access> {
  const access = await caller.authorize(operation);
  if (!operation.spend || !access.mission || access.reservation) return access;
  throw new OAuthError(
    'access_denied',
    `The request was not sent, since no budget would count it. An operator must list ${quote(operation.action)} under spending in the catalog, and max_budget under enforces`,
    { status: 403 },
  );
}

type Refused = Parameters<CallerDecisions['recordRefusal']>;

/**
 * Puts in the Mission's history a request that was refused before a decision could be asked for.
 * The refusal stands even if that fails.
 */
export async function recordRefusal(caller: Caller, logger: Logger, ...refused: Refused) {
  await caller.decisions
    ?.recordRefusal(...refused)
    .catch((error: unknown) => logger.error('a refusal was not recorded', { error }));
}
