import {
  type AccessRequestAnswer,
  APPROVAL_OUTCOMES,
  APPROVALS_PATH,
  jsonObjectSchema,
} from '@missionbound/core';
import { endpointUrl, OAuthError } from '@missionbound/oauth';
import { z } from 'zod';
import { approvalOf } from '../mission/approval.js';
import type { DocumentedMission, Mission } from '../mission/mission.js';

export const ACCESS_REQUESTS_PATH = '/access-requests';

const PROBLEMS = {
  not_requestable: 400,
  invalid_denial_binding: 400,
  unknown_task: 404,
  duplicate_request: 409,
  invalid_task_state: 409,
  expired_denial: 410,
};

/** The problem types of the AuthZEN Access Request profile. */
export function problem(name: keyof typeof PROBLEMS, reason: string, members = {}): OAuthError {
  const type = `urn:openid:authzen:access-request:error:${name}`;
  return new OAuthError(name, reason, { status: PROBLEMS[name], members: { type, ...members } });
}

const text = z.string().min(1);

export const callbackSchema = z.object({
  endpoint: z.url(),
  state: z.string().max(2048).optional(),
  events: z.array(z.enum([...APPROVAL_OUTCOMES, 'partial'])).optional(),
});
export type AccessRequestCallback = z.infer<typeof callbackSchema>;

/**
 * The body of an access request. Its ticket states the subject and the refused authority, which the
 * other members may only repeat or narrow.
 */
export const accessRequestSchema = z.object({
  denial: z.object({ binding_token: text }),
  subject: z.object({ id: text }).optional(),
  resource: z.object({ id: text }).optional(),
  action: z.object({ name: text }).optional(),
  items: z.undefined('bundled requests are not supported').optional(),
  requested_access: z
    .object({ objects: z.array(text).min(1).optional(), tenant: text.optional() })
    .optional(),
  context: jsonObjectSchema.optional(),
  callback: callbackSchema.optional(),
});
export type AccessRequest = z.infer<typeof accessRequestSchema>;

export const justificationSchema = text.max(512).optional();

export function reviewUrl({ issuer, id }: Mission): string {
  return endpointUrl(issuer, `${APPROVALS_PATH}/${id}`);
}

/** `result` is the Mission that has what was asked for, once there is one. */
export function answerOf(
  origin: string,
  proposal: DocumentedMission,
  result: Mission | undefined,
): AccessRequestAnswer {
  const { id, status, step, expires_at, closed_at, reason } = approvalOf(proposal);
  const status_endpoint = endpointUrl(origin, `${ACCESS_REQUESTS_PATH}/${id}`);
  return {
    expansion_request_id: id,
    task: {
      id,
      status,
      expires_at,
      status_endpoint,
      progress: step && { step_name: step },
      links: step && { review: reviewUrl(proposal), cancel: `${status_endpoint}/cancel` },
      display: reason === undefined ? undefined : { description: reason },
    },
    result: result && {
      mode: 'reevaluate',
      approval: { id, approved_at: closed_at, approved_until: result.expiry },
      mission: { id: result.id, origin, supersedes: result.supersedes },
    },
  };
}
