import type { Call, Result } from '@missionbound/authority-client';
import {
  type AuditRecord,
  RECEIPT_CONTEXT,
  RECEIPT_JWT_TYPE,
  receiptTypeOf,
} from '@missionbound/core';
import { Clock, notFound, OAuthError } from '@missionbound/oauth';
import { KeyRing } from '@missionbound/platform';
import { Injectable } from '@nestjs/common';
import type { Caller } from '../../dispatch/dispatcher.js';
import type { MissionApiCaller, ServingClient } from '../../model/mission/api-callers.js';
import type { Mission } from '../../model/mission/mission.js';
import { filterForPerson, type MissionFilter } from '../../model/mission/mission-filter.js';
import { type AudienceView, subjectOf } from '../../model/receipts/subjects.js';
import { MissionReader } from '../../store/missions/mission-reader.js';
import { AudienceViews } from './audience-views.js';
import { ReceiptRecords } from './receipt-records.js';

interface ReceiptQuestion {
  mission_id: string;
  /** Without it, the receipt is that of the Mission's approval. */
  evaluation_id?: string;
  audience?: string;
}

const noDecision = () => notFound('The Mission has no such decision');

/** Signs what the audit log says of an approval or a decision. Nothing is stored or recorded. */
@Injectable()
export class Receipts {
  constructor(
    private readonly reader: MissionReader,
    private readonly records: ReceiptRecords,
    private readonly views: AudienceViews,
    private readonly keys: KeyRing,
    private readonly clock: Clock,
  ) {}

  async receipt(call: Call<'receipt'>, { accountIssuer }: Caller): Promise<Result<'receipt'>> {
    return { receipt: await this.withRealIds(filterForPerson(accountIssuer, call), call) };
  }

  /** An API gets only the receipts of an audience that it serves. */
  async issue(caller: MissionApiCaller | ServingClient, asked: ReceiptQuestion): Promise<string> {
    const { mission_id, evaluation_id, audience } = asked;
    if (audience === undefined) {
      if ('filter' in caller) return this.withRealIds(caller.filter, asked);
      throw new OAuthError('invalid_request', 'An API must name its audience');
    }
    const { mission, view, resources } = await this.views.find(caller, mission_id, audience);
    if (evaluation_id === undefined) return this.sign(mission, undefined, view);
    const record = await this.records.decision(mission.lineage_id, evaluation_id);
    // A successor's decision is not found, since the audience knows that Mission by another id.
    const isOwn = record?.mission.id === mission.id;
    if (!isOwn || !resources.includes(record.decision?.resource ?? '')) throw noDecision();
    return this.sign(mission, record, view);
  }

  /** A token may be judged under a successor, so a decision is looked for in the whole lineage. */
  private async withRealIds(filter: MissionFilter, asked: ReceiptQuestion): Promise<string> {
    const mission = await this.reader.require(asked.mission_id, filter);
    if (asked.evaluation_id === undefined) return this.sign(mission);
    const record = await this.records.decision(mission.lineage_id, asked.evaluation_id);
    if (!record) throw noDecision();
    return this.sign(await this.reader.require(record.mission.id, filter), record);
  }

  /** A receipt has no `aud`, `sub`, `exp` or `cnf`, and a type that no token has. */
  private async sign(mission: Mission, decision?: AuditRecord, view?: AudienceView) {
    const approval = mission.activated_at && (await this.records.approval(mission.id));
    if (!approval) throw notFound('The Mission has not been approved, so it has no receipt');
    const record = decision ?? approval;
    const evidence_id = await this.records.evidenceBefore(approval);
    const call_evidence_id = await this.records.evidenceOfCall(record);
    const credentialSubject = subjectOf({ mission, record, evidence_id, call_evidence_id }, view);
    return this.keys.sign(RECEIPT_JWT_TYPE, {
      '@context': RECEIPT_CONTEXT,
      type: ['VerifiableCredential', receiptTypeOf(credentialSubject)],
      issuer: this.keys.issuer,
      validFrom: record.timestamp,
      credentialSubject,
      iat: this.clock.seconds(),
    });
  }
}
