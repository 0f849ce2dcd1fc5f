import type { Call, Result, ToolChange, ToolChangeSummary } from '@missionbound/authority-client';
import { isTerminal } from '@missionbound/core';
import { Clock, notFound, OAuthError } from '@missionbound/oauth';
import type { Queryable } from '@missionbound/platform';
import { Injectable } from '@nestjs/common';
import type { Caller } from '../../dispatch/dispatcher.js';
import { byPerson } from '../../model/mission/cause.js';
import { asOf, authorityOf, type Mission } from '../../model/mission/mission.js';
import {
  filterForPerson,
  isWithin,
  type MissionFilter,
} from '../../model/mission/mission-filter.js';
import { pageOf } from '../../model/mission/page.js';
import { missionConflict } from '../../model/mission/refusals.js';
import { Registry } from '../../registry/registry.js';
import { AuditLog } from '../../store/audit/audit-log.js';
import { LineageTransactions } from '../../store/locks/lineage-transactions.js';
import { SELECT } from '../../store/missions/columns.js';
import { LineageStore } from '../../store/missions/lineage-store.js';
import { MissionReader } from '../../store/missions/mission-reader.js';
import { AuthorityDatabase } from '../../store/schema/authority-database.js';
import { Notifications } from '../notifications/notifications.js';
import { type Change, ChangeStore, type DocumentedChange, evidenceOf } from './change-store.js';
import { ReportStore } from './report-store.js';
import { Withholding } from './withholding.js';

const PAGE_SIZE = 50;

/** Shows people the tools that their Missions wait for, and takes their answers. */
@Injectable()
export class ToolChanges {
  constructor(
    private readonly database: AuthorityDatabase,
    private readonly transactions: LineageTransactions,
    private readonly reader: MissionReader,
    private readonly lineages: LineageStore,
    private readonly reports: ReportStore,
    private readonly changes: ChangeStore,
    private readonly withholding: Withholding,
    private readonly audit: AuditLog,
    private readonly notifications: Notifications,
    private readonly registry: Registry,
    private readonly clock: Clock,
  ) {}

  async toolChanges(call: Call<'toolChanges'>, caller: Caller): Promise<Result<'toolChanges'>> {
    const { resources } = this.registry.catalogOf(call.tenant).config;
    const pinned = resources.flatMap(({ resource, pin_tools }) => (pin_tools ? [resource] : []));
    if (pinned.length === 0) return { items: [], next_cursor: null, total: 0 };

    const missions = await this.runningFor(call, caller);
    for (const resource of pinned) await this.discover(call.tenant, resource, missions);
    const lineageIds = missions.map(({ lineage_id }) => lineage_id);
    const waiting = await this.changes.pending(
      this.database,
      lineageIds,
      PAGE_SIZE + 1,
      call.cursor,
    );
    const items = waiting.flatMap((change) => {
      const mission = missions.find(({ lineage_id }) => lineage_id === change.lineage_id);
      return mission ? [this.summarize(change, mission)] : [];
    });
    const total = await this.changes.countPending(this.database, lineageIds);
    return { ...pageOf(items, PAGE_SIZE, ({ id }) => id), total };
  }

  async toolChange(call: Call<'toolChange'>, { accountIssuer }: Caller): Promise<ToolChange> {
    const filter = filterForPerson(accountIssuer, call);
    const { change, mission } = await this.require(this.database, call.change_id, filter);
    return this.describe(change, mission);
  }

  async answerToolChange(call: Call<'answerToolChange'>, caller: Caller): Promise<ToolChange> {
    const filter = filterForPerson(caller.accountIssuer, call);
    const found = await this.require(this.database, call.change_id, filter);
    const user = { tenant: call.tenant, subject: call.subject };
    if (!isWithin(found.mission, filterForPerson(caller.accountIssuer, user)))
      throw new OAuthError('access_denied', "Only the Mission's user can answer", { status: 403 });

    return this.transactions.forLineage(found.change.lineage_id, async (transaction) => {
      const { change, mission } = await this.require(transaction, call.change_id, filter);
      const status = call.answer === 'accept' ? 'accepted' : 'rejected';
      if (call.digest !== change.digest)
        throw missionConflict('That is not the definition that this change is about', mission);
      if (change.status === status) return this.describe(change, mission);
      if (change.status === 'accepted')
        throw missionConflict('This change has been accepted already', mission);
      if (isTerminal(mission.state))
        throw missionConflict(`The Mission is ${mission.state}`, mission);

      const answered = { ...change, status, answered_at: transaction.now } as const;
      await this.changes.saveAnswer(transaction, answered);
      const event = { mission, event_type: `tool.${status}`, prior_state: mission.state };
      const record = { ...byPerson(user), ...event, tool: evidenceOf(change) };
      await this.audit.record(transaction, record, transaction.now);
      await this.notifications.retractAbout(transaction, change.id);
      return this.describe(answered, mission);
    });
  }

  /** The latest Mission of the lineage that is named, or else of each of the person's own. */
  private async runningFor(
    call: Call<'toolChanges'>,
    { accountIssuer }: Caller,
  ): Promise<Mission[]> {
    const { tenant, subject, mission_id } = call;
    const now = this.clock.now();
    if (mission_id) {
      const named = await this.reader.require(mission_id, filterForPerson(accountIssuer, call));
      const latest = await this.lineages.latest(this.database, named.lineage_id);
      return latest && !isTerminal(asOf(latest, now).state) ? [latest] : [];
    }
    const running = await this.database.query<Mission>(
      `${SELECT} WHERE tenant = $1 AND subject = $2 AND state IN ('active', 'suspended') AND due_at > $3`,
      [tenant, subject, now],
    );
    const own = filterForPerson(accountIssuer, { tenant, subject });
    return running.filter((mission) => isWithin(mission, own));
  }

  /** Finds the changes that no agent has met yet, in the tools that each Mission could call. */
  private async discover(tenant: string, resource: string, missions: Mission[]): Promise<void> {
    const report = await this.reports.find(this.database, { tenant, resource });
    if (!report) return;
    const offered = Object.entries(report.tools).map(([name, digest]) => ({
      name,
      digest,
      action: report.actions[name] ?? '',
    }));
    for (const mission of missions.filter(({ state }) => state === 'active')) {
      const held = authorityOf(mission).flatMap((entry) =>
        entry.resource === resource ? entry.actions : [],
      );
      const tools = offered.filter(({ action }) => held.includes(action));
      if (tools.length > 0) await this.withholding.check(mission, resource, tools);
    }
  }

  private async require(on: Queryable, id: string, filter: MissionFilter) {
    const change = await this.changes.find(on, id);
    const latest = change && (await this.lineages.latest(on, change.lineage_id));
    if (!change || !latest || !isWithin(latest, filter))
      throw notFound('There is no such change of a tool');
    return { change, mission: asOf(latest, this.clock.now()) };
  }

  private describe(change: DocumentedChange, mission: Mission): ToolChange {
    const { definition, approved_definition } = change;
    return { ...this.summarize(change, mission), definition, approved_definition };
  }

  private summarize(change: Change, mission: Mission): ToolChangeSummary {
    const { id, resource, tool, action, status, digest, approved_digest } = change;
    return {
      id,
      mission_id: mission.id,
      client_id: mission.client_id,
      subject: mission.subject,
      resource,
      resource_name: this.registry.catalogOf(mission.tenant).resource(resource)?.name ?? resource,
      tool,
      action,
      status: status === 'pending' && isTerminal(mission.state) ? 'cancelled' : status,
      digest,
      approved_digest,
      created_at: change.created_at.toISOString(),
      answered_at: change.answered_at?.toISOString() ?? null,
    };
  }
}
