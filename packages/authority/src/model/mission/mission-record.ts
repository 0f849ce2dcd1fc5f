import {
  type MissionRecord,
  type MissionSummary,
  protocolOf,
} from '@missionbound/authority-client';
import { approvalOf } from './approval.js';
import {
  authorityOf,
  type DocumentedMission,
  endedAt,
  endOf,
  type Mission,
  worksUntil,
} from './mission.js';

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
