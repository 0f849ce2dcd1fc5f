import type { MissionRecord } from '@missionbound/authority-client';
import type { RequestProgress } from '../../proposal/progress.js';
import type { Viewer } from '../viewer/viewer.js';

/** A request's user may open it. An administrator may only if policy asks for a review. */
export function mayOpen({ user }: Viewer, { subject, approval }: MissionRecord): boolean {
  const reviews = user.administrator && approval.needs_administrator && subject !== null;
  return subject === user.sub || reviews;
}

/** The answers that the viewer can give now. The state authority checks the one that they give. */
export function choicesOf(viewer: Viewer, { mission, live }: RequestProgress) {
  const { step, clarifiable = false } = mission.approval;
  const own = mission.subject === viewer.user.sub;
  const theirTurn = step === (own ? 'user' : 'administrator');
  const suspended = live?.state === 'suspended';
  return {
    approve: theirTurn && !suspended,
    deny: theirTurn || (own && step !== undefined),
    clarify: theirTurn && own && clarifiable && !suspended,
  };
}
