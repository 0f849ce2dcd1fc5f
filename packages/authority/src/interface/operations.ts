import {
  type AuditRecord,
  actorRecordSchema,
  approvalSchema,
  approvalStepSchema,
  authenticationDemandSchema,
  authorityRequestSchema,
  authorizationDetailSchema,
  evictionsSchema,
  flatAccessSchema,
  type Json,
  managementMoveSchema,
  missionPolicySchema,
  missionStateSchema,
  purposeContextSchema,
  registrationSchema,
  requestedDetailSchema,
  reservationSchema,
  stageSchema,
  usageSchema,
} from '@missionbound/core';
import { actorChainSchema } from '@missionbound/oauth';
import { z } from 'zod';
import { AGENT_OPERATIONS, PERSON_OPERATIONS } from '../aauth/operations.js';
import { picksSchema } from '../approvals/picks.js';
import { CREDENTIAL_TYPES } from '../gate/credential-types.js';
import { document, missionRecordSchema, missionSummarySchema } from '../records/mission-record.js';

const text = z.string().min(1);
const entries = z.array(authorizationDetailSchema);
const inTenant = z.strictObject({ tenant: text });
const ofMission = inTenant.extend({ mission_id: text });
/** A signed-in person reaches their own Missions or, as an administrator, the tenant's. */
const person = { subject: text, administrator: z.boolean().optional() };
const byPerson = ofMission.extend(person);
/** Whose Missions, among those that the person reaches. */
const owners = { of_subject: text.optional(), of_client: text.optional() };
const search = inTenant.extend({
  ...person,
  ...owners,
  of_clients: z.array(text).optional(),
  states: z.array(missionStateSchema).optional(),
  held: z.boolean().optional(),
  decided: z.enum(['all', 'reviewed']).optional(),
  steps: z.array(approvalStepSchema).optional(),
  text: text.optional(),
});
const pageOf = <T>(item: z.ZodType<T>) =>
  z.object({ items: z.array(item), next_cursor: text.nullable() });
/** A running Mission is listed with what its lineage has spent. */
const listedSchema = missionRecordSchema.extend({
  spending: usageSchema.shape.spending.optional(),
});
/** What has become of each reservation that some records name, by its id. */
const reservations = z.record(text, reservationSchema.shape.state);

/** What a projection issuer can ask of the state authority: each call, and its result. */
const SCHEMAS = {
  ...AGENT_OPERATIONS,
  ...PERSON_OPERATIONS,
  propose: {
    call: inTenant.extend({
      /** Chosen by the caller. The same id again gives the same Mission. */
      proposal_id: text,
      /** The `mission_intent` parameter, as it was sent. */
      intent: text.optional(),
      client_context: purposeContextSchema.optional(),
      /** At migration stages 1 and 2: the ordinary scopes that it asks for. */
      flat: z.object({ stage: z.int().min(1).max(2), access: flatAccessSchema }).optional(),
      /** What the client asks of the user's sign-in, where no browser request holds it. */
      authentication: authenticationDemandSchema.optional(),
      client: registrationSchema.omit({ tenant: true }),
      hints: z.array(requestedDetailSchema).optional(),
      resources: z.array(text).optional(),
      decide_by: z.iso.datetime(),
      /** When its client can no longer collect the outcome, unless `keepWaiting` says otherwise. */
      collect_by: z.iso.datetime().optional(),
      /** In the `browser`, whoever signs in decides. Otherwise it is addressed to `subject`. */
      channel: z.enum(['browser', 'backchannel']),
      subject: text.optional(),
      supersedes: text.optional(),
      clarification_handle: text.optional(),
      agent_note: text.optional(),
      evidence: z.custom<Json>().optional(),
    }),
    result: z.object({ mission_id: text, expansion: z.boolean(), approval: approvalSchema }),
  },
  keepWaiting: {
    call: ofMission.extend({ proposal_id: text, collect_by: z.iso.datetime() }),
    result: z.null(),
  },
  withdraw: {
    /** `reason` is in the caller's words, and people read it. */
    call: ofMission.extend({ proposal_id: text, reason: text.max(512).optional() }),
    result: z.null(),
  },
  decide: {
    call: byPerson.extend({
      move: z.enum(['approve', 'reject', 'clarify']),
      consent_rendering_hash: text,
      auth_time: z.number().optional(),
      acr: text.optional(),
      /** With `clarify`: what the user struck out, and what they told the agent. */
      struck: picksSchema.optional(),
      note: text.max(512).optional(),
    }),
    result: approvalSchema,
  },
  derive: {
    call: ofMission.extend({
      client_id: text,
      subject: text,
      policy: missionPolicySchema,
      /** The client's migration stage, 5 if left out, and what it may have of a flat Mission. */
      stage: stageSchema.optional(),
      access: flatAccessSchema.optional(),
      /** The sign-in behind the grant. */
      authentication: z.object({ acr: text.optional(), auth_time: z.number() }).optional(),
      /** The grant has not used the credential's key before. */
      new_key: z.object({ replaces: text.optional() }).optional(),
      /** The issuer that will honour the credential: the caller itself, or a Resource AS. */
      audience: text,
      request: authorityRequestSchema,
      /** For an access token: what its receiver may take to other domains. */
      onward: authorityRequestSchema.optional(),
      credential: z.strictObject({
        type: z.enum(CREDENTIAL_TYPES),
        grant_type: text,
        jti: text,
        /** The key that it is bound to or, for a Txn-Token, that its parent is. */
        jkt: text.optional(),
        /** In a transaction: its id, and the workload that asks. */
        txn: text.optional(),
        workload: text.optional(),
        /** The latest that the caller would allow. The result may be earlier. */
        exp: z.int(),
      }),
      /** The token being exchanged, than which the new one is no wider and lives no longer. */
      parent: z
        .strictObject({ jti: text, exp: z.number(), authorization_details: entries.optional() })
        .optional(),
      /** Who will hold the credential, if not the agent itself. */
      act: actorChainSchema.optional(),
      /** Set if the outermost actor is new: what it is, and the key that passes the authority on. */
      hop: z.strictObject({ kind: z.enum(['instance', 'service']), by: text }).optional(),
      /** All that a delegate's grant holds. */
      ceiling: entries.optional(),
      /** Applies `request` at every audience, and gives the result as a new delegate's `ceiling`. */
      with_ceiling: z.boolean().optional(),
      /** Asks for the whole approved array, which a grant's first response carries. */
      with_approved: z.boolean(),
      /** The grant's Mission so far, if `mission_id` is meant to be a successor of it. */
      moving_from: text.optional(),
    }),
    result: z.object({
      mission: missionSummarySchema,
      entries,
      exp: z.int(),
      onward: entries.optional(),
      approved: entries.optional(),
      ceiling: entries.optional(),
      client_context: purposeContextSchema.optional(),
      /** No token made from the credential may outlive it. A bound can put it before the Mission's end. */
      until: text,
      /** What the credential must say in place of the real ids. */
      projection: z.object({ mission_id: text, subject: text, expiry: text }).optional(),
    }),
  },
  inspect: {
    /** `holder` has the names under which a token's holder could have been evicted. */
    call: ofMission.extend({ holder: z.array(text).optional() }),
    result: missionSummarySchema.extend({ evicted: z.boolean().optional() }).nullable(),
  },
  chain: { call: ofMission.extend({ digest: text }), result: actorChainSchema.nullable() },
  actors: { call: byPerson, result: z.array(actorRecordSchema) },
  evict: { call: byPerson.extend({ jkt: text }), result: evictionsSchema },
  read: { call: ofMission, result: missionRecordSchema },
  list: { call: search.extend({ cursor: text.optional() }), result: pageOf(listedSchema) },
  count: { call: search, result: z.int() },
  lineage: { call: byPerson, result: z.array(missionRecordSchema) },
  timeline: {
    call: byPerson.extend({ cursor: text.optional() }),
    /** `words` has what was said in an AAuth mission log, by `evidence_id`, for its own person. */
    result: pageOf(document<AuditRecord>()).extend({
      words: z.record(text, z.custom<Json>()).optional(),
      reservations,
    }),
  },
  usage: {
    call: byPerson,
    result: usageSchema.extend({ decisions: z.array(document<AuditRecord>()), reservations }),
  },
  move: {
    call: byPerson.extend({ move: managementMoveSchema }),
    result: z.object({ mission_id: text }),
  },
  contract: {
    call: byPerson.extend({ struck: picksSchema }),
    result: z.object({ mission_id: text }),
  },
  stop: {
    call: inTenant.extend({ ...person, ...owners, move: z.enum(['revoke', 'suspend']) }),
    /** The Missions that this call stopped, the requests that it cancelled, and what is left of both. */
    result: z.object({ stopped: z.int(), cancelled: z.int(), remaining: z.int() }),
  },
  aauthAgents: { call: inTenant, result: z.array(text) },
  aauthTokenSeconds: { call: inTenant, result: z.int().nullable() },
};

export type Operation = keyof typeof SCHEMAS;
export type Call<Name extends Operation> = z.infer<(typeof SCHEMAS)[Name]['call']>;
export type Result<Name extends Operation> = z.infer<(typeof SCHEMAS)[Name]['result']>;

export const OPERATIONS = SCHEMAS as {
  [Name in Operation]: { call: z.ZodType<Call<Name>>; result: z.ZodType<Result<Name>> };
};

export function isOperation(name: string): name is Operation {
  return Object.hasOwn(OPERATIONS, name);
}
