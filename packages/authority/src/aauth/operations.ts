import {
  APPROVAL_OUTCOMES,
  approvalStepSchema,
  authenticationDemandSchema,
  authorityRequestSchema,
  jsonObjectSchema,
  missionStateSchema,
  registrationSchema,
} from '@missionbound/core';
import { z } from 'zod';
import { protocolOf } from './protocol.js';

/** AAuth, "Clarification Limits". */
export const CLARIFICATION_ROUNDS = 5;
export const MESSAGE_LENGTH = 2048;

const text = z.string().min(1);
const message = text.max(MESSAGE_LENGTH);
const signInSchema = z.object({ acr: text.optional(), auth_time: z.number() });
const client = registrationSchema.omit({ tenant: true, client_id: true });

const action = {
  action: text,
  description: z.string().optional(),
  parameters: jsonObjectSchema.optional(),
};
const permission = z.strictObject({ kind: z.literal('permission'), ...action });
const question = z.strictObject({ kind: z.literal('question'), question: text });
const completion = z.strictObject({ kind: z.literal('completion'), summary: z.string() });
const token = { resource: text, scope: text, justification: z.string().optional() };

/** What an agent tells its Person Server under a Mission, as the mission log keeps it. */
const activitySchema = z.discriminatedUnion('kind', [
  z.strictObject({ kind: z.literal('token'), ...token }),
  z.strictObject({ kind: z.literal('action'), ...action, result: jsonObjectSchema.optional() }),
  z.strictObject({ kind: z.literal('relay'), type: text }),
  ...[permission, question, completion],
]);
export type Activity = z.infer<typeof activitySchema>;

/** What a person is asked that changes no Mission's authority. */
const promptSchema = z.discriminatedUnion('kind', [
  z.strictObject({ kind: z.literal('sign_in'), demand: authenticationDemandSchema, ...token }),
  ...[permission, question, completion],
]);
export type Prompt = z.infer<typeof promptSchema>;

/** Something that waits for a person: a proposed Mission's approval, or a prompt. */
export const interactionSchema = z.object({
  id: text,
  /** With a prompt, the Mission that was running. Otherwise the one that is proposed. */
  mission_id: text,
  agent: text,
  prompt: promptSchema.optional(),
  /** `abandoned`: opened but never decided. `locked`: too many wrong codes. */
  status: z.enum(['pending', ...APPROVAL_OUTCOMES, 'abandoned', 'locked']),
  step: approvalStepSchema.optional(),
  reason: z.string().optional(),
  expires_at: z.string(),
  /** For the agent's side only. */
  code: text.optional(),
  /** Its code has been used. */
  opened: z.boolean(),
  /** Whether the agent has a person yet. */
  bound: z.boolean(),
  /** Whether the agent takes questions, and those that it has been asked. */
  clarifies: z.boolean(),
  chat: z.array(z.object({ question: text, answer: text.optional() })),
  /** Of the lineage's latest Mission, once one has been approved. */
  mission_state: missionStateSchema.optional(),
  answer: text.optional(),
  sign_in: signInSchema.optional(),
  /** Of a proposal that was approved. `objects` are those that its live Mission holds in full. */
  approved: z
    .object({
      mission_id: text.optional(),
      subject: text,
      at: text,
      expiry: text,
      objects: z.array(text),
    })
    .optional(),
});
export type Interaction = z.infer<typeof interactionSchema>;

const byAgent = z.strictObject({
  tenant: text,
  client_id: text.refine((id) => protocolOf(id) === 'aauth', 'expected an agent identifier'),
  /** The key that signed the agent's request. */
  jkt: text,
  /** Chosen by the caller. The same id again changes nothing. */
  id: text,
});
/** `collect_by` is when the agent can no longer poll, unless it comes back with a new token. */
const byWaitingAgent = byAgent.extend({ collect_by: z.iso.datetime().optional() });
const byPerson = z.strictObject({ tenant: text, subject: text });

/** What only a Person Server asks. */
export const AGENT_OPERATIONS = {
  logActivity: {
    /** `object` is what the tool of a permission request stands for. */
    call: byAgent.extend({ mission_id: text, activity: activitySchema, object: text.optional() }),
    result: z.object({ mission_id: text, granted: z.boolean() }),
  },
  openInteraction: {
    call: byWaitingAgent.extend({
      decide_by: z.iso.datetime(),
      clarifies: z.boolean(),
      /** The agent's earlier request, whose chat and used code this one takes over. */
      replaces: text.optional(),
      about: z.union([
        z.strictObject({ intent: text, client }),
        z.strictObject({
          ...{ mission_id: text, client, audience: text, request: authorityRequestSchema },
          justification: z.string().optional(),
        }),
        z.strictObject({ mission_id: text, prompt: promptSchema }),
      ]),
    }),
    result: interactionSchema,
  },
  followInteraction: {
    call: byWaitingAgent.extend({
      /** To the question at that place in the chat. */
      answer: z.strictObject({ round: z.int(), text: message }).optional(),
      withdraw: z.enum(['cancelled', 'replaced']).optional(),
    }),
    result: interactionSchema,
  },
};

/** What an authorization server asks for a person who is signed in. */
export const PERSON_OPERATIONS = {
  enterCode: { call: byPerson.extend({ code: text }), result: interactionSchema },
  interactions: {
    /** With neither id, the prompts that wait for the person. */
    call: byPerson.extend({ id: text.optional(), mission_id: text.optional() }),
    result: z.array(interactionSchema),
  },
  answerInteraction: {
    call: byPerson.extend({
      id: text,
      move: z.enum(['accept', 'decline', 'ask']),
      text: message.optional(),
      sign_in: signInSchema,
    }),
    result: interactionSchema,
  },
};
