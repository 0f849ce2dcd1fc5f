import { MISSION_NOT_FOUND } from '@missionbound/core';
import { OAuthError } from '@missionbound/oauth';
import type { Mission } from './mission.js';

export function conflict(
  reason: string,
  { state, superseded_by }: Mission,
  more?: object,
): OAuthError {
  const members = { ...more, mission_state: state, ...(superseded_by && { superseded_by }) };
  return new OAuthError('conflict', reason, { status: 409, members });
}

/** An unknown Mission and a forbidden one get the same answer, so that ids cannot be probed. */
export function missionNotFound(): OAuthError {
  return new OAuthError('not_found', 'There is no such Mission', {
    status: 404,
    members: { mission_state: MISSION_NOT_FOUND },
  });
}
