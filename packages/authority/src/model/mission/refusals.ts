import { MISSION_NOT_FOUND } from '@missionbound/core';
import { conflict, notFound, type OAuthError } from '@missionbound/oauth';
import type { Mission } from './mission.js';

/** A conflict that also tells the caller what state the Mission is in. */
export function missionConflict(
  reason: string,
  { state, superseded_by }: Mission,
  more?: object,
): OAuthError {
  const members = { ...more, mission_state: state, ...(superseded_by && { superseded_by }) };
  return conflict(reason, { members });
}

/** An unknown Mission and a forbidden one get the same answer, so that ids cannot be probed. */
export function missionNotFound(): OAuthError {
  return notFound('There is no such Mission', { members: { mission_state: MISSION_NOT_FOUND } });
}
