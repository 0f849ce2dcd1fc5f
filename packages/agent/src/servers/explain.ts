import { authorizationDetailSchema, quote } from '@missionbound/core';
import { isOutageStatus, Unavailable } from '@missionbound/oauth/portable';
import * as openid from 'openid-client';
import { z } from 'zod';
import {
  ActorEvictedError,
  AgentError,
  BoundReachedError,
  CallApprovalError,
  ClarificationRequiredError,
  ExpansionConflictError,
  MissionConstraintError,
  MissionDeniedError,
  MissionInactiveError,
  OutOfBoundsError,
  StepUpRequiredError,
  ToolChangedError,
  UnavailableError,
} from '../errors/errors.js';
import { failureIn, failureOf } from '../errors/failures.js';

const text = z.string().optional().catch(undefined);
const seconds = z.coerce.number().positive().optional().catch(undefined);
const requiredAccessSchema = z.object({
  resource: z.string(),
  actions: z.array(z.string().regex(/^\S+$/)).min(1),
  constraints: z.record(z.string(), z.json()).optional(),
});
export const refusalSchema = z
  .object({
    error: text,
    error_description: text,
    mission_state: text,
    mission_constraint: text,
    actor_revoked: z.preprocess(fromJsonText, z.boolean().optional()).catch(undefined),
    acr_values: text,
    max_age: z.preprocess(fromJsonText, z.int().nonnegative().optional()).catch(undefined),
    superseded_by: text,
    request_status: text,
    access_request_uri: text,
    ticket: text,
    requestable_objects: z.array(z.string()).optional().catch(undefined),
    required_access: requiredAccessSchema.optional().catch(undefined),
    scope: text,
    approval_uri: text,
    approval_status_uri: text,
    review_uri: text,
    tool: text,
    conflicting_expansion_id: text,
    clarification_handle: text,
    rejected_authorization_details: z
      // A redirect carries them as JSON text.
      .preprocess(fromJsonText, z.array(authorizationDetailSchema).optional())
      .catch(undefined),
    user_note: text,
    deferred_code: text,
    interval: seconds,
    expires_in: seconds,
  })
  .catch({});
export type RefusalFields = z.infer<typeof refusalSchema>;

// Refusals are kept apart from their errors, so that logging an error shows no ticket or deferred
// code.
const refusals = new WeakMap<AgentError, RefusalFields>();

/** What the server said, if `error` came from a refusal. */
export function refusalBehind(error: unknown): RefusalFields {
  return (error instanceof AgentError && refusals.get(error)) || {};
}

export function fromJsonText(value: unknown): unknown {
  try {
    return typeof value === 'string' ? JSON.parse(value) : value;
  } catch {
    return undefined;
  }
}

const OUT_OF_BOUNDS = ['invalid_target', 'invalid_scope', 'invalid_authorization_details'];

/** Awaits a call to an authorization server, and turns its failure into one of our errors. */
export async function explain<T>(server: string, call: Promise<T>): Promise<T> {
  try {
    return await call;
  } catch (error) {
    throw await translate(server, error);
  }
}

async function translate(server: string, error: unknown): Promise<unknown> {
  const inner = error instanceof openid.ClientError ? error.cause : error;
  if (inner instanceof Unavailable) return failureOf(server, inner);
  if (inner instanceof Response) {
    if (isOutageStatus(inner.status)) return failureIn(server, inner);
    return invalidResponse(
      server,
      `expected JSON with the status of a success, received ${summaryOf(inner)}`,
    );
  }
  if (error instanceof openid.AuthorizationResponseError) {
    const refusal = refusalSchema.parse(Object.fromEntries(error.cause));
    return denialOf(server, refusal) ?? errorFor(server, refusal);
  }
  if (error instanceof openid.ResponseBodyError) {
    if (isOutageStatus(error.status)) return new UnavailableError(server, error);
    return errorFor(server, refusalSchema.parse(error.cause));
  }
  if (error instanceof openid.WWWAuthenticateChallengeError) {
    return errorFor(server, await readRefusal(error.response, error.cause));
  }
  if (!(error instanceof openid.ClientError)) return error;
  // The error of `openid-client` is not kept as the cause, since it can hold the tokens of the
  // response.
  const { message } = error.cause instanceof Error ? error.cause : error;
  return invalidResponse(server, message);
}

/**
 * `access_denied` means that a person declined, unless something else ended the request or its
 * Mission.
 */
export function denialOf(server: string, refusal: RefusalFields): AgentError | undefined {
  const { error, error_description: message = 'The proposal was denied', request_status } = refusal;
  if (error !== 'access_denied' || refusal.mission_state) return undefined;
  return request_status
    ? new AgentError(`request_${request_status}`, message, { server })
    : new MissionDeniedError(error, message, { server });
}

/** The status and the media type of an answer that cannot be used. */
export function summaryOf({ status, headers }: Response): string {
  const type = headers.get('content-type')?.split(';')[0];
  return type ? `${status} with ${quote(type)}` : String(status);
}

/** Reads a refusal from the challenge, the body or both. The response stays unread. */
export async function readRefusal(
  response: Response,
  challenges: readonly openid.WWWAuthenticateChallenge[],
): Promise<RefusalFields> {
  const body = await response
    .clone()
    .json()
    .catch(() => undefined);
  const challenge = challenges.find(({ parameters }) => parameters.error);
  return refusalSchema.parse({ ...refusalSchema.parse(body), ...challenge?.parameters });
}

/** Whether the refusal says that this one call waits for a person, or that they have denied it. */
export function isAboutApproval({
  error,
  approval_uri,
  approval_status_uri,
}: RefusalFields): boolean {
  const known = error === 'approval_required' || error === 'access_denied';
  return known && approval_uri !== undefined && approval_status_uri !== undefined;
}

export function errorFor(server: string, refusal: RefusalFields, status?: number): AgentError {
  const error = classify(server, refusal, status);
  refusals.set(error, refusal);
  if (error instanceof ToolChangedError) error.tool = refusal.tool;
  if (error instanceof OutOfBoundsError && refusal.ticket && refusal.access_request_uri) {
    error.requestableObjects = refusal.requestable_objects ?? [];
  }
  return error;
}

function classify(server: string, refusal: RefusalFields, status?: number): AgentError {
  const { error: code = 'invalid_response', mission_state: state } = refusal;
  const { clarification_handle: handle, conflicting_expansion_id: conflict } = refusal;
  const message = refusal.error_description ?? `${server} refused the request with ${code}`;
  if (handle) {
    const { rejected_authorization_details: rejected, user_note: userNote } = refusal;
    const clarification = { handle, rejected, userNote };
    return new ClarificationRequiredError(clarification, code, message, { server });
  }
  if (conflict) return new ExpansionConflictError(conflict, code, message, { server });
  if (refusal.actor_revoked) return new ActorEvictedError(code, message, { server });
  if (state) return new MissionInactiveError(state, code, message, { server });
  if (code === 'temporarily_unavailable') return new UnavailableError(server);
  if (code === 'insufficient_user_authentication') {
    const acrValues = refusal.acr_values?.split(' ').filter(Boolean);
    return new StepUpRequiredError(acrValues, refusal.max_age, code, message, { server });
  }
  const { approval_uri: link, mission_constraint: constraint } = refusal;
  if (code === 'tool_changed')
    return new ToolChangedError(refusal.review_uri, code, message, { server });
  if (link && isAboutApproval(refusal)) {
    const outcome = code === 'approval_required' ? 'pending' : 'denied';
    return new CallApprovalError(outcome, link, code, message, { server });
  }
  if (constraint === 'max_uses' || constraint === 'delegation_depth') {
    return new MissionConstraintError(constraint, code, message, { server });
  }
  if (constraint === 'max_budget' || constraint === 'max_calls' || constraint === 'max_duration') {
    return new BoundReachedError(constraint, code, message, { server });
  }
  const outOfBounds = status === 403 || constraint || OUT_OF_BOUNDS.includes(code);
  return new (outOfBounds ? OutOfBoundsError : AgentError)(code, message, { server });
}

export function invalidResponse(server: string, reason: string): AgentError {
  const message = `The answer from ${server} cannot be used: ${reason}`;
  return new AgentError('invalid_response', message, { server });
}
