import type { MissionState } from '@missionbound/core';

export type StopMove = 'revoke' | 'suspend';

/** Proposals are stopped too, or one could be approved just after the stop. */
export const STOPPABLE: Record<StopMove, MissionState[]> = {
  revoke: ['pending_approval', 'active', 'suspended'],
  suspend: ['pending_approval', 'active'],
};

/**
 * Selects the Missions that a stop would change. An administrator's suspension also takes over
 * those that users made.
 */
export function stoppable(
  move: StopMove,
  administrator: boolean,
): { states: MissionState[]; held?: boolean } {
  return move === 'suspend' && administrator
    ? { states: [...STOPPABLE.suspend, 'suspended'], held: false }
    : { states: STOPPABLE[move] };
}
