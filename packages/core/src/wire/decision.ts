import { z } from 'zod';
import { authorizationDetailSchema } from '../authority/detail.js';
import { jsonObjectSchema } from '../json/json.js';
import { reportedStateSchema } from '../lifecycle/lifecycle.js';
import { keptMarkSchema } from '../values/marks.js';
import { awaitedApprovalSchema } from './call-approval.js';
import { missionReferenceSchema, timestampSchema } from './mission-claim.js';
import { reportedToolsSchema, toolReferenceSchema, withheldToolSchema } from './tool-pins.js';

export const AUTHZEN_METADATA = 'authzen-configuration';

const text = z.string().min(1).max(2048);
const properties = jsonObjectSchema.optional();
const entity = z.object({ type: text, id: text, properties });

/** An API may already use a member's name for a value of its own, which only the policy reads. */
const orOwn = (ours: z.ZodType) => z.union([ours, z.unknown()]).optional();

/** The claims of the token that came with the request, as the API verified them. */
const tokenSchema = z.looseObject({
  jti: text,
  client_id: text,
  iat: z.number(),
  cnf: z.record(text, text).optional(),
  acr: text.optional(),
  auth_time: z.number().optional(),
  /** Has the request judged under the latest successor of the token's Mission. */
  follows_successors: z.boolean().optional(),
  act: jsonObjectSchema.optional(),
  act_chain_digest: text.optional(),
  authorization_details: z.array(authorizationDetailSchema),
});

/**
 * An AuthZEN access evaluation. Under a Mission, `resource.id` is the resource identifier, its
 * `properties` are the request's facts, and a spending action's are `amount` and `currency`.
 */
export const evaluationSchema = z.object({
  subject: entity,
  action: z.object({ name: text, properties }),
  resource: entity,
  context: z
    .looseObject({
      mission: missionReferenceSchema.optional(),
      token: tokenSchema.optional(),
      /** A digest of the request's parameters, for the log. */
      parameter_digest: z.string().max(128).optional(),
      /** Says that the API can send `parameters` if a person must see them. */
      shows_parameters: z.boolean().optional(),
      /** The parameters as canonical JSON text. An approval is bound to them. */
      parameters: orOwn(z.string()),
      /** The MCP tool through which the request came. */
      tool: orOwn(toolReferenceSchema.loose()),
      idempotency_key: z.string().min(1).max(256).optional(),
      /** The deployment's own constraint keys that have no bearing on this request. */
      not_applicable: z.array(text).optional(),
      /** Why the API has refused the request itself. It is then only recorded, and denied. */
      refused: z.enum(['unknown_action', 'invalid_request', 'unavailable']).optional(),
      /** For a token that follows successors: decide nothing if its own Mission has one. */
      unless_superseded: z.boolean().optional(),
    })
    .optional(),
});
export type Evaluation = z.infer<typeof evaluationSchema>;

/** The MCP tool that an evaluation names, if its `context.tool` is a reference to one. */
export const toolOf = ({ context }: Evaluation) =>
  toolReferenceSchema.safeParse(context?.tool).data;

/** Asks what a token may do at a resource just now. It names no action, so nothing is counted. */
export const tokenQuestionSchema = evaluationSchema.omit({ action: true }).extend({
  /** Also asks for `requestable_actions`, which takes a search of the catalog. */
  list_requestable: z.boolean().optional(),
});
export type TokenQuestion = z.infer<typeof tokenQuestionSchema>;

/** Asks which of some tools a token's Mission may neither see nor call. */
export const toolCheckSchema = evaluationSchema
  .omit({ action: true })
  .extend({ tools: reportedToolsSchema });
export type ToolCheck = z.infer<typeof toolCheckSchema>;

export const DENIAL_REASONS = [
  'mission_inactive',
  'actor_revoked',
  'unknown_chain',
  'key_required',
  'mission_required',
  'outside_authority',
  'outside_token',
  'constraint',
  'invalid_amount',
  'idempotency_conflict',
  'policy',
  'invalid_request',
  'unavailable',
  'approval_required',
  'tool_changed',
] as const;
export type DenialReason = (typeof DENIAL_REASONS)[number];

/** Why a constraint refused a request, when the cause is not that its limit was exceeded. */
const breachCauseSchema = z.enum([
  'other_currency',
  'missing_fact',
  'unknown_label',
  'unknown_type',
  'token_age',
]);
export type BreachCause = z.infer<typeof breachCauseSchema>;

export const reservationSchema = z.object({
  id: z.string(),
  state: z.enum(['reserved', 'committed', 'released']),
  amount: z.string(),
  currency: z.string(),
});
export type Reservation = z.infer<typeof reservationSchema>;

/** What the holder of a Bearer token can do about a denial: pass on a link, or nothing. */
const approvalLinkSchema = z.union([
  z.object({ uri: z.url(), expires_at: timestampSchema }),
  z.object({
    unavailable: z.enum(['used_up', 'too_many_links', 'needs_sign_in', 'not_requestable']),
  }),
]);
export type ApprovalLink = z.infer<typeof approvalLinkSchema>;

export const decisionSchema = z.object({
  decision: z.boolean(),
  context: z
    .object({
      evaluation_id: z.string().optional(),
      reason: z.enum(DENIAL_REASONS).optional(),
      message: z.string().optional(),
      mission_state: reportedStateSchema.optional(),
      /** Answers `unless_superseded`. Nothing was counted, and the API may ask again. */
      superseded: z.boolean().optional(),
      /** With the reason `constraint`: its key. */
      mission_constraint: z.string().optional(),
      /** That constraint in the words of the consent page, where an entry carries it. */
      mission_limit: z.string().optional(),
      mission_cause: breachCauseSchema.optional(),
      /**
       * The amount that a permit reserves. `repeated` says that its idempotency key was permitted
       * before.
       */
      reservation: reservationSchema.extend({ repeated: z.boolean() }).optional(),
      /** Answers `shows_parameters`. Nothing was recorded, and the API asks again with them. */
      parameters_wanted: z.boolean().optional(),
      /** With the reason `approval_required`: what the call waits for. */
      call_approval: awaitedApprovalSchema.optional(),
      /** On a permit: the approval that it used up. */
      call_approval_id: z.string().optional(),
      /** With the reason `tool_changed`: what the tool waits for. */
      withheld_tool: withheldToolSchema.optional(),
      /** Takes the place of `access_request` for a Bearer token, whose holder has no key. */
      approval_link: approvalLinkSchema.optional(),
      /** Set on a denial that an expansion could overcome. */
      access_request: z
        .object({
          endpoint: z.url(),
          binding_token: z.string(),
          expires_at: timestampSchema,
          requestable_objects: z.array(z.string()),
        })
        .optional(),
    })
    .optional(),
});
export type Decision = z.infer<typeof decisionSchema>;

export const tokenAuthoritySchema = decisionSchema.extend({
  /** Set if the token's Mission has a successor: the entries that stand in for the token's own. */
  authorization_details: z.array(authorizationDetailSchema).optional(),
  /** The actions at the resource that the Mission lacks, and that its user could allow. */
  requestable_actions: z.array(z.string()).optional(),
});
export type TokenAuthority = z.infer<typeof tokenAuthoritySchema>;

/** The document at `/.well-known/authzen-configuration`. */
export const decisionPointMetadataSchema = z.object({
  policy_decision_point: z.string(),
  access_evaluation_endpoint: z.url(),
  access_evaluations_endpoint: z.url().optional(),
  access_request_endpoint: z.url().optional(),
  token_authority_endpoint: z.url().optional(),
  tool_report_endpoint: z.url().optional(),
  tool_check_endpoint: z.url().optional(),
  /** Followed by `/{id}/commit` or `/{id}/release`. */
  reservations_endpoint: z.url().optional(),
});

/** What a decision leaves in its Mission's log. */
export const decisionEvidenceSchema = z.object({
  id: z.string(),
  outcome: z.enum(['permit', 'deny']),
  reason: z.enum(DENIAL_REASONS).optional(),
  constraint: z.string().optional(),
  /** That constraint, in plain words. */
  limit: z.string().optional(),
  cause: breachCauseSchema.optional(),
  resource: z.string(),
  action: z.string(),
  /** What the catalog called the action, if it knew it. */
  action_wording: z.string().optional(),
  /** On a denial: what it would have cost. A permit's amount is in the record's `reservation`. */
  refused_spend: reservationSchema.pick({ amount: true, currency: true }).optional(),
  /**
   * Set on a permit that repeats an earlier one. It reuses that reservation, and spends nothing
   * more.
   */
  repeated: z.boolean().optional(),
  /** The approval that a permit used up, or that a denied call waits for. */
  call_approval_id: z.string().optional(),
  /** Set if the call does not wait, since the user has denied that approval. */
  call_denied: z.boolean().optional(),
  /** At a resource with `pin_tools`: the definition that was called. */
  tool: toolReferenceSchema.optional(),
  /** The client that asked. */
  enforcement_point: z.string(),
  token_jti: z.string().optional(),
  policy_version: z.string(),
  parameter_digest: z.string(),
});
export type DecisionEvidence = z.infer<typeof decisionEvidenceSchema>;

/** How much of its bounds a Mission's lineage has used. */
export const usageSchema = z.object({
  /**
   * The spending in each currency. A `reserved` amount has no known outcome yet, and counts as
   * spent.
   */
  spending: z.array(
    z.object({
      currency: z.string(),
      committed: z.string(),
      reserved: z.string(),
      limit: z.string().optional(),
    }),
  ),
  /**
   * The count of each action that has been permitted or is limited, and of `derivation` if that is
   * limited.
   */
  calls: z.array(z.object({ scope: z.string(), used: z.int(), limit: z.int().optional() })),
  /** The marks that the lineage has used, if any. With both, an outside effect waits. */
  marks: z.array(keptMarkSchema).optional(),
  /** When `max_duration` runs out. */
  works_until: timestampSchema.optional(),
  /** The hundred oldest reservations that are still open. */
  open_reservations: z.array(reservationSchema.extend({ created_at: timestampSchema })),
});
export type Usage = z.infer<typeof usageSchema>;

/** Stands for an independent item that was not decided. Below status 500, nothing was counted. */
export const failedEvaluationSchema = z.object({
  decision: z.literal(false),
  context: z.object({ error: z.object({ status: z.number(), message: z.string() }) }),
});
export type FailedEvaluation = z.infer<typeof failedEvaluationSchema>;
