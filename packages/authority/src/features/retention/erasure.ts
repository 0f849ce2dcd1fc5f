import type { Page } from '@missionbound/authority-client';
import type { LineageErasure } from '@missionbound/core';
import { erasedDisclosure, jsonDigest } from '@missionbound/core';
import { OAuthError } from '@missionbound/oauth';
import { Logger } from '@missionbound/platform';
import { Injectable } from '@nestjs/common';
import type { MissionApiCaller } from '../../model/mission/api-callers.js';
import type { AuditEvent } from '../../model/mission/audit-event.js';
import { byClient } from '../../model/mission/cause.js';
import { pageOf } from '../../model/mission/page.js';
import { Registry } from '../../registry/registry.js';
import { AuditLog } from '../../store/audit/audit-log.js';
import {
  type LineageTransaction,
  LineageTransactions,
} from '../../store/locks/lineage-transactions.js';
import { MissionStore } from '../../store/missions/mission-store.js';
import { isHeld } from '../../store/retention/is-held.js';
import { ErasureStore } from './erasure-store.js';
import { OutsideCopies } from './outside-copies.js';

const PAGE_SIZE = 20;

interface ErasureRequest {
  subject: string;
  dry_run: boolean;
  cursor?: string;
}

/** Erases what was written in a person's Missions. The logs are only added to. */
@Injectable()
export class Erasure {
  constructor(
    private readonly transactions: LineageTransactions,
    private readonly missions: MissionStore,
    private readonly store: ErasureStore,
    private readonly copies: OutsideCopies,
    private readonly audit: AuditLog,
    private readonly registry: Registry,
    private readonly logger: Logger,
  ) {}

  /** Works through one page of the person's lineages, each in a transaction of its own. */
  async erase(caller: MissionApiCaller, request: ErasureRequest): Promise<Page<LineageErasure>> {
    this.requireTurnedOn(caller.filter.tenant);
    const { subject, dry_run, cursor } = request;
    const found = await this.store.lineagesOf({ ...caller.filter, subject }, PAGE_SIZE + 1, cursor);
    const page = pageOf(found, PAGE_SIZE, (id) => id);
    const items: LineageErasure[] = [];
    for (const lineage_id of page.items) {
      const result = await this.transactions.forLineage(lineage_id, (transaction) =>
        this.eraseLineage(transaction, lineage_id, caller, dry_run),
      );
      items.push({ lineage_id, ...result });
      if (dry_run || result.outcome !== 'erased') continue;
      const { client_id, filter } = caller;
      this.logger.info('a lineage was erased', { tenant: filter.tenant, lineage_id, client_id });
    }
    return { ...page, items };
  }

  /** A scope would not do, since a tenant's administrator can give one to a client. */
  private requireTurnedOn(tenant: string): void {
    if (this.registry.settings.erasure.tenants.includes(tenant)) return;
    throw new OAuthError(
      'access_denied',
      `Erasure is off for ${tenant}. The state authority's setting erasure.tenants turns it on.`,
      { status: 403 },
    );
  }

  private async eraseLineage(
    transaction: LineageTransaction,
    lineageId: string,
    { client_id, filter: { tenant } }: MissionApiCaller,
    dryRun: boolean,
  ): Promise<Omit<LineageErasure, 'lineage_id'>> {
    const nothing = { missions: 0, evidence: 0 };
    if (await isHeld(transaction, tenant, lineageId)) return { outcome: 'held', ...nothing };
    const members = await this.store.membersOf(transaction, lineageId);
    if (members.some(({ live }) => live)) return { outcome: 'live', ...nothing };
    const left = members.filter(({ erased, evidence }) => !erased || evidence > 0);
    if (left.length === 0) return { outcome: 'already_erased', ...nothing };

    if (!dryRun) {
      await this.copies.forget(transaction, tenant, lineageId);
      for (const { id, evidence } of left) {
        await this.eraseMission(transaction, id, evidence, client_id);
      }
    }
    return {
      outcome: 'erased',
      missions: left.filter(({ erased }) => !erased).length,
      evidence: left.reduce((sum, { evidence }) => sum + evidence, 0),
    };
  }

  private async eraseMission(
    transaction: LineageTransaction,
    id: string,
    evidence: number,
    operator: string,
  ): Promise<void> {
    const mission = await this.missions.findDocumented(id, transaction);
    if (!mission) throw new Error(`${id} has gone`);
    const { actor } = byClient(operator);
    const log = (event: Pick<AuditEvent, 'event_type' | 'erasure'>) =>
      this.audit.record(
        transaction,
        { ...event, mission, actor, initiated_by: 'admin', prior_state: mission.state },
        transaction.now,
      );
    await this.store.eraseEvidence(transaction, id);
    const { disclosure } = mission;
    if (disclosure.erased_at) return log({ event_type: 'evidence.erased' });

    // This is the last chance to hash the text, so a mismatch is recorded and not erased with it.
    const intact =
      jsonDigest(disclosure) === mission.consent_rendering_hash &&
      jsonDigest(disclosure.intent) === mission.proposal_hash;
    const bare = erasedDisclosure(disclosure, transaction.now.toISOString());
    await this.store.eraseText(transaction, mission, bare);
    const erasure = { disclosure_hash: jsonDigest(bare), intact, evidence };
    await log({ event_type: 'mission.erased', erasure });
  }
}
