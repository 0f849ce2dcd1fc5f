import {
  approvalSchema,
  authorizationDetailSchema,
  type DerivationInputs,
  type Disclosure,
  isJsonObject,
  type MissionIntent,
  missionStateSchema,
} from '@missionbound/core';
import { z } from 'zod';
import { PROTOCOLS, protocolOf } from '../aauth/protocol.js';
import { approvalOf } from '../approvals/approval.js';
import {
  authorityOf,
  type DocumentedMission,
  endedAt,
  endOf,
  type Mission,
  worksUntil,
} from './mission.js';

export const missionSummarySchema = z.object({
  id: z.string(),
  origin: z.string(),
  state: missionStateSchema,
  version: z.int(),
  tenant: z.string(),
  subject: z.string().nullable(),
  client_id: z.string(),
  expiry: z.string(),
  purpose: z.string().optional(),
  proposal_hash: z.string(),
  authority_hash: z.string(),
  consent_rendering_hash: z.string(),
  supersedes: z.string().nullable(),
  superseded_by: z.string().optional(),
  generation: z.int(),
  stage: z.int().describe('1 for a shadow Mission, 2 for one with flat scopes, and otherwise 5.'),
});
/** A Mission's state and anchors, without a word of its intent. */
export type MissionSummary = z.infer<typeof missionSummarySchema>;

// Passed through untouched, because a rebuilt copy might hash differently.
export const document = <T>() => z.custom<T>(isJsonObject);

export const missionRecordSchema = missionSummarySchema.extend({
  protocol: z.enum(PROTOCOLS).describe('What its agent speaks.'),
  created_at: z.string(),
  activated_at: z.string().nullable(),
  works_until: z
    .string()
    .optional()
    .describe(
      'When `max_duration` runs out. The Mission stays active until `expiry`, but cannot work.',
    ),
  ended_at: z.string().optional().describe('When it reached a state that it cannot leave.'),
  held: z
    .boolean()
    .describe('Suspended by an administrator or an operator, and not for its user to resume.'),
  approval: approvalSchema,
  intent: document<MissionIntent>(),
  authorization_details: z.array(authorizationDetailSchema),
  disclosure: document<Disclosure>(),
  derivation: document<DerivationInputs>(),
});
export type MissionRecord = z.infer<typeof missionRecordSchema>;

export interface Page<Item> {
  items: Item[];
  next_cursor: string | null;
}

/** Makes a page of `size` from rows that were read with one to spare. */
export function pageOf<Item>(
  rows: Item[],
  size: number,
  cursorOf: (last: Item) => string,
): Page<Item> {
  const items = rows.slice(0, size);
  const last = items.at(-1);
  return { items, next_cursor: last && rows.length > size ? cursorOf(last) : null };
}

export function summarize(mission: Mission, origin: string): MissionSummary {
  const { id, state, version, tenant, subject, client_id, stage } = mission;
  return {
    id,
    origin,
    state,
    version,
    tenant,
    subject,
    client_id,
    stage,
    expiry: endOf(mission),
    purpose: mission.purpose ?? undefined,
    proposal_hash: mission.proposal_hash,
    authority_hash: mission.authority_hash,
    consent_rendering_hash: mission.consent_rendering_hash,
    supersedes: mission.supersedes,
    superseded_by: mission.superseded_by ?? undefined,
    generation: mission.generation,
  };
}

export function toRecord(mission: DocumentedMission, origin: string): MissionRecord {
  const { disclosure, derivation } = mission;
  return {
    ...summarize(mission, origin),
    protocol: protocolOf(mission.client_id),
    created_at: mission.created_at.toISOString(),
    activated_at: mission.activated_at?.toISOString() ?? null,
    works_until: worksUntil(mission)?.toISOString(),
    ended_at: endedAt(mission),
    held: mission.held,
    approval: approvalOf(mission),
    intent: disclosure.intent,
    authorization_details: authorityOf(mission),
    disclosure,
    derivation,
  };
}
