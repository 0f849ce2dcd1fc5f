import type { VNode } from 'preact';
import { PATHS } from '../../settings/paths.js';
import { Link } from '../parts/links.js';

interface Props {
  canApprove?: boolean;
  /** The path of the strike-out page, if the request can be sent back. */
  strikeOut: string | false;
}

/** Approve comes last, so that the keyboard does not land on it first. */
export function DecisionButtons({ canApprove = true, strikeOut }: Props): VNode {
  return (
    <>
      {strikeOut && (
        <Link to={strikeOut} class="button aside">
          Ask for less
        </Link>
      )}
      <button type="submit" name="decision" value="deny">
        Deny
      </button>
      {canApprove && (
        <button type="submit" name="decision" value="approve" class="primary">
          Approve
        </button>
      )}
    </>
  );
}

/** Says that Deny refuses only one request, since a person may expect it to stop the agent. */
export function DenyLeavesRunning({ missionId }: { missionId: string }): VNode {
  return (
    <>
      Deny refuses only this request, and leaves the Mission running. To stop the agent,{' '}
      <Link to={`${PATHS.missions}/${missionId}`}>revoke the Mission</Link>.
    </>
  );
}
