import type { AuthorizationDetail } from '@missionbound/core';

export interface AgentErrorOptions {
  server?: string;
  cause?: unknown;
}

/** Every failure of this library. `code` is the server's OAuth error code, where it sent one. */
export class AgentError extends Error {
  override readonly name: string = 'AgentError';
  /** The issuer or resource that refused or failed. Undefined if no server was asked. */
  readonly server: string | undefined;

  constructor(
    readonly code: string,
    message: string,
    { server, ...options }: AgentErrorOptions = {},
  ) {
    super(message, options);
    this.server = server;
  }
}

/** The proposal or the access request was denied. */
export class MissionDeniedError extends AgentError {
  override readonly name = 'MissionDeniedError';
}

/** What a user objected to in a proposal. */
export interface Clarification {
  /** Pass it as `clarificationHandle` with the revised intent. */
  readonly handle: string;
  /** The entries that were struck out. Undefined if they were too long for a redirect. */
  readonly rejected: readonly AuthorizationDetail[] | undefined;
  readonly userNote: string | undefined;
}

/** The user wants the proposal changed. It stays pending until it is revised or expires. */
export class ClarificationRequiredError extends AgentError {
  override readonly name = 'ClarificationRequiredError';

  constructor(
    readonly clarification: Clarification,
    ...refusal: ConstructorParameters<typeof AgentError>
  ) {
    super(...refusal);
  }
}

/** A pending expansion excludes this one. Ask again once that has been decided. */
export class ExpansionConflictError extends AgentError {
  override readonly name = 'ExpansionConflictError';

  constructor(
    readonly conflictingExpansionId: string,
    ...refusal: ConstructorParameters<typeof AgentError>
  ) {
    super(...refusal);
  }
}

/** The Mission has stopped. Of its states, only `suspended` can return to `active`. */
export class MissionInactiveError extends AgentError {
  override readonly name = 'MissionInactiveError';

  constructor(
    /** Such as `revoked`, `suspended`, `expired` or `completed`. */
    readonly state: string,
    ...refusal: ConstructorParameters<typeof AgentError>
  ) {
    super(...refusal);
  }
}

/** This key, or an actor above it, has been evicted for good. The Mission itself goes on. */
export class ActorEvictedError extends AgentError {
  override readonly name = 'ActorEvictedError';
}

/** A sub-agent's Mission has been expanded or narrowed. Its parent must delegate to it again. */
export class DelegationOutdatedError extends AgentError {
  override readonly name = 'DelegationOutdatedError';

  constructor(
    /** The id of the Mission that replaced the sub-agent's. */
    readonly successor: string,
    ...refusal: ConstructorParameters<typeof AgentError>
  ) {
    super(...refusal);
  }
}

/** The request asks for more than was approved. The Mission itself is unaffected. */
export class OutOfBoundsError extends AgentError {
  override readonly name: string = 'OutOfBoundsError';
  /**
   * The objects that `requestAccess` would ask for. Set if the refusal came with a ticket, or
   * `fetch` could get one for it.
   */
  requestableObjects?: readonly string[];
}

/** The request does not fit in what is left of a cap. Only a successor with a higher one helps. */
export class BoundReachedError extends OutOfBoundsError {
  override readonly name = 'BoundReachedError';

  constructor(
    readonly constraint: 'max_budget' | 'max_calls' | 'max_duration',
    ...refusal: ConstructorParameters<typeof AgentError>
  ) {
    super(...refusal);
  }
}

/** A bound of the Mission's purpose context has been reached. No access request lifts it. */
export class MissionConstraintError extends OutOfBoundsError {
  override readonly name = 'MissionConstraintError';

  constructor(
    readonly constraint: 'max_uses' | 'delegation_depth',
    ...refusal: ConstructorParameters<typeof AgentError>
  ) {
    super(...refusal);
  }
}

/** One call needs a person's approval and does not have it, so it was not made. */
export class CallApprovalError extends AgentError {
  override readonly name = 'CallApprovalError';

  constructor(
    /** While it is `pending`, the user can still approve, and the same call then works once. */
    readonly status: 'pending' | 'denied' | 'expired' | 'cancelled',
    readonly approvalUrl: string,
    ...refusal: ConstructorParameters<typeof AgentError>
  ) {
    super(...refusal);
  }
}

/** A tool is not as it was when the Mission was approved. It works once the user accepts that. */
export class ToolChangedError extends AgentError {
  override readonly name = 'ToolChangedError';
  /** The tool's name, if the server gave it. */
  tool?: string;

  constructor(
    /** Where the user sees the difference. Undefined if nobody can be asked. */
    readonly approvalUrl: string | undefined,
    ...refusal: ConstructorParameters<typeof AgentError>
  ) {
    super(...refusal);
  }
}

/** The user must sign in again (RFC 9470). The Mission stays active; pass this to `stepUp`. */
export class StepUpRequiredError extends AgentError {
  override readonly name = 'StepUpRequiredError';

  constructor(
    readonly acrValues: readonly string[] | undefined,
    /** In seconds. */
    readonly maxAge: number | undefined,
    ...refusal: ConstructorParameters<typeof AgentError>
  ) {
    super(...refusal);
  }
}

/** The ID Token does not confirm the `client_context` that was requested. */
export class ClientContextError extends AgentError {
  override readonly name = 'ClientContextError';
}

/** A server gave no answer. This says nothing about the Mission, and a later call may succeed. */
export class UnavailableError extends AgentError {
  override readonly name: string = 'UnavailableError';
  /** False for a `MisconfiguredError`. */
  readonly retryable: boolean = true;

  constructor(server: string, cause?: unknown) {
    super('temporarily_unavailable', `${server} is unavailable; try again shortly`, {
      server,
      cause,
    });
  }
}

/**
 * A server cannot be used until someone corrects a setting, so trying again does not help. Like an
 * outage, it says nothing about the Mission, and the agent's tokens stay good.
 */
export class MisconfiguredError extends UnavailableError {
  override readonly name = 'MisconfiguredError';
  override readonly code = 'misconfigured';
  override readonly retryable = false;

  constructor(server: string, message: string, cause?: unknown) {
    super(server, cause);
    this.message = message;
  }
}
