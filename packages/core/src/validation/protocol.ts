import { z } from 'zod';
import { type AuthorizationDetail, authorizationDetailSchema } from '../authority/detail.js';
import { LIMITS } from '../input/limits.js';
import { jsonObjectSchema } from '../json/json.js';
import { timestampSchema } from '../wire/mission-claim.js';
import { type Source, sourceSchema } from './source.js';

/** A consumer proves who it is by signing a JWT of this type, so the two share no secret. */
export const VALIDATION_CONSUMER_JWT_TYPE = 'validation-consumer+jwt';

const text = z.string().min(1);

/** An entry of authority, beside the source of its operation. */
export type Candidate = AuthorizationDetail & Source;
const candidateSchema = authorizationDetailSchema.refine(
  (entry) => sourceSchema.safeParse(entry).success,
  'source_uri, operation_ref and source_digest must be short strings',
) as z.ZodType<Candidate>;

export const validationRequestSchema = z.object({
  consumer_issuer: text,
  mission_intent: jsonObjectSchema.optional(),
  candidate_authority: z.array(candidateSchema).min(1).max(LIMITS.listItems),
  tenant: text,
  purpose: text.optional(),
  client_id: text,
});
export type ValidationRequest = z.infer<typeof validationRequestSchema>;

/**
 * A refusal covers every value of a member that it omits, so one with only a `reason` refuses
 * everything.
 */
const refusedSchema = sourceSchema.extend({
  type: text.optional(),
  resource: text.optional(),
  actions: z.array(text).min(1).optional(),
  constraints: jsonObjectSchema.optional(),
  reason: text,
});
export type RefusedEntry = z.infer<typeof refusedSchema>;

export const validationAnswerSchema = z.object({
  issuer: text.optional(),
  validated_authority: z.array(candidateSchema),
  refused: z.array(refusedSchema).default([]),
  expires_at: timestampSchema,
  validation_id: text.max(256),
});
export type ValidationAnswer = z.infer<typeof validationAnswerSchema>;

/** What a Mission's record keeps of one handshake: the question, and the answer as it came. */
export interface Validation extends ValidationAnswer {
  issuer: string;
  resource: string;
  candidate_authority: Candidate[];
}

/** The reasons that our Resource AS gives, and what each means to a user. Others may give more. */
export const REFUSAL_REASONS = {
  not_authorized: 'it is not open to this agent or organization',
  unsupported_type: 'it does not know this kind of access',
  action_not_offered: 'it does not offer that',
  unenforceable_constraint: 'it cannot enforce one of the limits',
  constraint_conflict: 'its own limits rule that out',
  unknown_source: 'the agent read of it in a place that is not theirs',
  operation_not_found: 'it has no such operation',
  operation_deprecated: 'the operation has been retired',
  operation_mismatch: 'the operation that the agent named does not do that',
  source_drift: 'the operation has changed since the agent read of it',
} as const;
export type RefusalReason = keyof typeof REFUSAL_REASONS;
