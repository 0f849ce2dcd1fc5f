import type { MissionRecord, Page } from '@missionbound/authority-client';
import {
  AUDIT_HEADS_JWT_TYPE,
  type AuditRecord,
  epochSeconds,
  jsonDigest,
  parseShape,
} from '@missionbound/core';
import { Clock, type HttpRequest, type RequestParameters } from '@missionbound/oauth';
import {
  Incoming,
  KeyRing,
  problemErrors,
  QueryString,
  RouteDefaults,
} from '@missionbound/platform';
import { Controller, Get, Param } from '@nestjs/common';
import { KeyHistory } from '../../features/actors/key-history.js';
import { Transitions } from '../../features/transitions/transitions.js';
import { asOf } from '../../model/mission/mission.js';
import { toRecord } from '../../model/mission/mission-record.js';
import { Registry } from '../../registry/registry.js';
import { AuditLog, logCursorSchema } from '../../store/audit/audit-log.js';
import { Evidence, type EvidenceRecord } from '../../store/audit/evidence.js';
import { LineageTransactions } from '../../store/locks/lineage-transactions.js';
import { MissionReader } from '../../store/missions/mission-reader.js';
import { ServiceTokens } from '../authentication/service-tokens.js';
import { MISSIONS_PATH } from './missions.controller.js';

@Controller(`${MISSIONS_PATH}/:id`)
@RouteDefaults({ errors: problemErrors })
export class AuditController {
  constructor(
    private readonly callers: ServiceTokens,
    private readonly reader: MissionReader,
    private readonly audit: AuditLog,
    private readonly evidence: Evidence,
    private readonly keyHistory: KeyHistory,
    private readonly transactions: LineageTransactions,
    private readonly transitions: Transitions,
    private readonly keys: KeyRing,
    private readonly registry: Registry,
    private readonly clock: Clock,
  ) {}

  @Get('log')
  async log(
    @Incoming() request: HttpRequest,
    @Param('id') id: string,
    @QueryString() query: RequestParameters,
  ): Promise<Page<AuditRecord>> {
    const { filter } = await this.callers.reader(request);
    const after = parseShape(logCursorSchema, query.get('cursor'), 'cursor');
    await this.reader.require(id, filter);
    return this.audit.page(id, after);
  }

  @Get('keys')
  async boundKeys(@Incoming() request: HttpRequest, @Param('id') id: string): Promise<object> {
    await this.reader.require(id, (await this.callers.reader(request)).filter);
    return { items: await this.keyHistory.of(id) };
  }

  /** The signature covers each record and the end of each log, so no copy can differ unnoticed. */
  @Get('lineage')
  async lineage(
    @Incoming() request: HttpRequest,
    @Param('id') id: string,
  ): Promise<{ items: MissionRecord[]; signed_heads: string }> {
    const { filter } = await this.callers.reader(request);
    const now = this.clock.now();
    const missions = await this.reader.lineage(id, filter);
    const heads = missions.map((mission) => ({
      mission_id: mission.id,
      sequence: mission.audit_sequence,
      hash: mission.audit_hash,
    }));
    const items = missions.map((mission) => toRecord(asOf(mission, now), this.registry.origin));
    const claims = {
      iat: epochSeconds(now),
      lineage: missions[0]?.lineage_id,
      tenant: filter.tenant,
      heads,
      record_hashes: Object.fromEntries(items.map((record) => [record.id, jsonDigest(record)])),
    };
    return { items, signed_heads: await this.keys.sign(AUDIT_HEADS_JWT_TYPE, claims) };
  }

  @Get('evidence/:evidenceId')
  async readEvidence(
    @Incoming() request: HttpRequest,
    @Param('id') id: string,
    @Param('evidenceId') evidence_id: string,
  ): Promise<EvidenceRecord> {
    const { client_id, filter } = await this.callers.auditor(request);
    await this.reader.require(id, filter);
    const readEvidence = await this.evidence.open(id, evidence_id);
    const actor = { client_id, sub: null, act: null };
    await this.transactions.forMission(id, filter, (transaction, mission) =>
      this.transitions.note(transaction, mission, 'evidence.read', { actor, evidence_id }),
    );
    return readEvidence;
  }
}
