import { ACTOR_EVICTED, MISSION_NOT_FOUND, type ReportedState } from '@missionbound/core';
import { OAuthError } from '@missionbound/oauth';

export const invalidGrant = (reason: string, members?: Record<string, unknown>) =>
  new OAuthError('invalid_grant', reason, { members });

export function inactiveMission(state: ReportedState): OAuthError {
  const problem = state === MISSION_NOT_FOUND ? 'is not known at its origin' : `is ${state}`;
  return invalidGrant(`The Mission ${problem}`, { mission_state: state });
}

export const evictedActor = () =>
  invalidGrant(ACTOR_EVICTED, {
    actor_revoked: true,
  });
