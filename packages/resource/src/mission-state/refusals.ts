import { ACTOR_EVICTED, type ReportedState } from '@missionbound/core/portable';
import { type AccessTokenVerifier, OAuthError } from '@missionbound/oauth/portable';

const invalidToken = (reason: string, members: Record<string, unknown>) =>
  new OAuthError('invalid_token', reason, { status: 401, members });

export const inactiveMission = (state: ReportedState) =>
  invalidToken(`The Mission is not active: ${state}`, { mission_state: state });

export const evictedActor = () =>
  invalidToken(ACTOR_EVICTED, {
    actor_revoked: true,
  });

/** Gives a source's refusal of a token the challenge of the resource that asked. */
export function withChallenge<Other>(
  error: Other,
  tokens: AccessTokenVerifier,
): OAuthError | Other {
  const tokenAtFault = error instanceof OAuthError && error.code === 'invalid_token';
  return tokenAtFault ? tokens.invalidToken(error.message, error.members) : error;
}
