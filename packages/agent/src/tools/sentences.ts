import { quote } from '@missionbound/core';
import {
  ActorEvictedError,
  AgentError,
  CallApprovalError,
  ExpansionConflictError,
  MissionDeniedError,
  MissionInactiveError,
  OutOfBoundsError,
  ToolChangedError,
} from '../errors/errors.js';

const UNDECIDED = ['expired_token', 'request_cancelled', 'request_failed'];

export function stillPending(approvalUrl: string | undefined): AgentError {
  const where = approvalUrl ? ` The user can decide at ${approvalUrl}` : '';
  const message = `This needs more access, which has been requested and not yet approved. Call the tool again once it is.${where}`;
  return new AgentError('request_pending', message);
}

export function notRepeated(refusal: AgentError): AgentError {
  const message =
    'The tool was refused part of the way through. The task has been given other access since, so it may be able to go on. The tool was not run again, because that would repeat what it had already done. Check what is left to do before calling it again.';
  return new AgentError('not_repeated', message, { cause: refusal });
}

export function notRepeatedAfterApproval(refusal: AgentError): AgentError {
  const message =
    'The tool was stopped part of the way through, at a call that the user has approved since. The tool was not run again, because that would repeat what it had already done. Make that one call again, with the same arguments.';
  return new AgentError('not_repeated', message, { cause: refusal });
}

/** What a model can tell its user. An outage, a step-up or the tool's own failure has no sentence. */
export function sentenceFor(error: unknown): string | undefined {
  if (!(error instanceof AgentError)) return undefined;
  if (error.code === 'request_pending' || error.code === 'not_repeated') return error.message;
  if (error instanceof CallApprovalError) {
    const advice =
      error.status === 'pending'
        ? 'Once they have approved, call the tool again with the same arguments.'
        : 'Do not try it again unless the user asks.';
    return `${error.message}\n${advice}`;
  }
  if (error instanceof ToolChangedError) {
    const where = error.approvalUrl ? ` They can review it at ${error.approvalUrl}` : '';
    const tool = error.tool === undefined ? 'This tool' : `The tool ${quote(error.tool)}`;
    return `${tool} has changed since the task was approved, and cannot be used until the user accepts the change.${where}`;
  }
  const meaning = meaningOf(error);
  return meaning && `${meaning} Reason: ${error.message}`;
}

function meaningOf(error: AgentError): string | undefined {
  if (error instanceof MissionDeniedError) {
    return 'This needs more access, and the request for it was denied. Do not try it again.';
  }
  if (error instanceof OutOfBoundsError) {
    return 'This is outside what the user approved for the task. Do not try it again.';
  }
  if (error instanceof MissionInactiveError) {
    return `This was refused, because the task's Mission is ${error.state}.`;
  }
  if (error instanceof ActorEvictedError) return 'This agent has been taken off the task.';
  if (error instanceof ExpansionConflictError) {
    return 'This needs more access, which cannot be requested until an earlier request is decided.';
  }
  if (error.code === 'not_requestable') return 'This needs more access, which cannot be requested.';
  return UNDECIDED.includes(error.code)
    ? 'This needs more access, and the request for it ended without an approval.'
    : undefined;
}
