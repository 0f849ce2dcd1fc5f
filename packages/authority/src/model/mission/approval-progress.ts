import type {
  Approval,
  ApprovalOutcome,
  ApprovalStep,
  AuthenticationDemand,
  Clarification,
} from '@missionbound/core';

/** How a proposal arrived. Only in the `browser` is its user already looking at it. */
export type Channel = 'browser' | 'backchannel' | 'access_request' | 'console';

/** A proposal's way to its decision, as it is stored. It has a `step` or an `outcome`. */
export interface ApprovalProgress {
  id: string;
  channel: Channel;
  needs_administrator: boolean;
  step?: ApprovalStep;
  outcome?: ApprovalOutcome;
  /** A person denied it, struck part of it out, or made it in order to take authority away. */
  objected?: boolean;
  clarification?: Clarification;
  /** The proposal that answered the last clarification, so that it can be sent again. */
  revised_by?: string;
  round?: number;
  /** What policy asks of an approver's sign-in, and what the client asks. */
  demands: AuthenticationDemand[];
  asked?: AuthenticationDemand;
  auth_time?: number;
  acr?: string;
  result_id?: string;
  closed_at?: string;
  closed_by?: Approval['closed_by'];
  reason?: string;
}

/** What the client asked for is asked of its user, and not of an administrator. */
export function demandsOf({ demands, asked, step }: ApprovalProgress): AuthenticationDemand[] {
  return asked && step !== 'administrator' ? [...demands, asked] : demands;
}
