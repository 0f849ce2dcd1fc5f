import type { CallSummary, MissionRecord } from '@missionbound/authority-client';
import type { VNode } from 'preact';
import { Moment } from '../../parts/text.js';

interface Props {
  call: CallSummary;
  /** The latest version of the call's Mission. */
  mission: MissionRecord;
}

/** What has become of a call. Only its API knows whether it was carried out, so this never says so. */
export function CallOutcome({ call, mission }: Props): VNode | null {
  if (call.status === 'pending') return null;
  const good = call.status === 'approved' || call.status === 'used';
  return (
    <p class={good ? 'done' : 'note'} role="status">
      {call.status === 'approved' ? (
        <>
          You approved this call. The agent has not made it yet, and may make it once until{' '}
          <Moment at={call.expires_at} />.
        </>
      ) : (
        endOf(call, mission)
      )}
    </p>
  );
}

function endOf({ status, answered_at }: CallSummary, mission: MissionRecord): string {
  if (status === 'used')
    return 'You approved this call, and the agent has used that approval. Only the API knows whether the call then succeeded.';
  if (status === 'denied') return 'You denied this call.';
  if (status === 'cancelled') {
    const what = answered_at
      ? 'You approved this call, but it was cancelled before the agent made it.'
      : 'This call was cancelled, so it was not allowed.';
    return `${what} ${afterCancellation(mission)}`;
  }
  return answered_at
    ? 'You approved this call, but the agent did not make it in time. The approval has expired.'
    : 'This call was not answered in time, so it was not allowed.';
}

/** A call keeps no cause of its cancellation, so this says only what is true of the Mission now. */
function afterCancellation({ state }: MissionRecord): string {
  if (state === 'suspended')
    return 'Its Mission is suspended. Once that is resumed, the agent can ask again.';
  if (state !== 'active') return 'Its Mission has ended.';
  return 'That happens when its Mission is suspended or changed, or its caller is evicted.';
}
