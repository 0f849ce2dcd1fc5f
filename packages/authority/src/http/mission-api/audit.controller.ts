import type { Page } from '@missionbound/authority-client';
import { type AuditRecord, parseShape } from '@missionbound/core';
import type { RequestParameters } from '@missionbound/oauth';
import { Authenticated, problemErrors, QueryString, RouteDefaults } from '@missionbound/platform';
import { Controller, Get, Param, UseGuards } from '@nestjs/common';
import { KeyHistory } from '../../features/actors/key-history.js';
import { Auditing } from '../../features/audit/auditing.js';
import { LineageSigner, type LineageWithHeads } from '../../features/audit/lineage-signer.js';
import type { MissionApiCaller } from '../../model/mission/api-callers.js';
import { AuditLog, logCursorSchema } from '../../store/audit/audit-log.js';
import type { EvidenceRecord } from '../../store/audit/evidence.js';
import { MissionReader } from '../../store/missions/mission-reader.js';
import { AuditorGuard, ReaderGuard } from '../authentication/service-token.guards.js';
import { MISSIONS_PATH } from './missions.controller.js';

@Controller(`${MISSIONS_PATH}/:id`)
@RouteDefaults({ errors: problemErrors })
export class AuditController {
  constructor(
    private readonly reader: MissionReader,
    private readonly audit: AuditLog,
    private readonly keyHistory: KeyHistory,
    private readonly signer: LineageSigner,
    private readonly auditing: Auditing,
  ) {}

  @Get('log')
  @UseGuards(ReaderGuard)
  async log(
    @Authenticated() { filter }: MissionApiCaller,
    @Param('id') id: string,
    @QueryString() query: RequestParameters,
  ): Promise<Page<AuditRecord>> {
    const after = parseShape(logCursorSchema, query.get('cursor'), 'cursor');
    await this.reader.require(id, filter);
    return this.audit.page(id, after);
  }

  @Get('keys')
  @UseGuards(ReaderGuard)
  async boundKeys(
    @Authenticated() { filter }: MissionApiCaller,
    @Param('id') id: string,
  ): Promise<object> {
    await this.reader.require(id, filter);
    return { items: await this.keyHistory.of(id) };
  }

  @Get('lineage')
  @UseGuards(ReaderGuard)
  lineage(
    @Authenticated() { filter }: MissionApiCaller,
    @Param('id') id: string,
  ): Promise<LineageWithHeads> {
    return this.signer.sign(id, filter);
  }

  @Get('evidence/:evidenceId')
  @UseGuards(AuditorGuard)
  readEvidence(
    @Authenticated() auditor: MissionApiCaller,
    @Param('id') id: string,
    @Param('evidenceId') evidenceId: string,
  ): Promise<EvidenceRecord> {
    return this.auditing.readEvidence(auditor, id, evidenceId);
  }
}
