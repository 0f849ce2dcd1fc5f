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
