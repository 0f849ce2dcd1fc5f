import { type ManagementMove, type MissionState, missionStateSchema } from '@missionbound/core';
import type { OAuthError } from '@missionbound/oauth';

type Change = ManagementMove | 'narrow';

const DONE: Record<Change, string> = {
  suspend: 'suspended',
  resume: 'resumed',
  complete: 'completed',
  revoke: 'revoked',
  narrow: 'narrowed',
};

const STATE_PHRASES: Record<MissionState, string> = {
  pending_approval: 'is not yet approved',
  active: 'is active',
  suspended: 'is suspended',
  revoked: 'has been revoked',
  expired: 'has expired',
  completed: 'is completed',
  rejected: 'was never approved',
};

/** Words the state authority's refusal for the person who pressed the button. */
export function whyNotChanged(change: Change, { message, members }: OAuthError): string {
  const state = missionStateSchema.safeParse(members.mission_state).data;
  if (!state) return `Nothing was changed. ${message}.`;
  if (members.superseded_by) {
    return 'Nothing was changed: the Mission was replaced while the page was open. This is its latest version.';
  }
  const verdict = state === 'active' ? 'does not need to be' : 'cannot be';
  return `Nothing was changed: a Mission that ${STATE_PHRASES[state]} ${verdict} ${DONE[change]}.`;
}
