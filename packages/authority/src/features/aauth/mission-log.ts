import type { Call, Result } from '@missionbound/authority-client';
import {
  ACTOR_EVICTED,
  type AuditRecord,
  type Json,
  type JsonObject,
  quote,
  whyClosed,
} from '@missionbound/core';
import { conflict, OAuthError } from '@missionbound/oauth';
import { Injectable } from '@nestjs/common';
import type { Caller } from '../../dispatch/dispatcher.js';
import { callPolicies } from '../../model/approvals/call-policies.js';
import { boundedUntil } from '../../model/gate/limits.js';
import { BY_POLICY, byClient, type Cause } from '../../model/mission/cause.js';
import { holdsInFull } from '../../model/mission/held-objects.js';
import { asOf, isEvicted, type Mission } from '../../model/mission/mission.js';
import { entitlementOf, refuseIfBlocked } from '../../model/mission/parties.js';
import { missionNotFound } from '../../model/mission/refusals.js';
import { Registry } from '../../registry/registry.js';
import { AuditLog } from '../../store/audit/audit-log.js';
import { Evidence } from '../../store/audit/evidence.js';
import {
  type LineageTransaction,
  LineageTransactions,
} from '../../store/locks/lineage-transactions.js';
import { LineageStore } from '../../store/missions/lineage-store.js';
import { StandingStore } from '../../store/standings/standing-store.js';
import { RecordRate } from '../record-rate/record-rate.js';
import { ToolMarks } from './tool-marks.js';

const PREFIX = 'aauth.';

export function requireNotEvicted(mission: Mission, jkt: string): void {
  if (!isEvicted(mission, [jkt])) return;
  throw new OAuthError('invalid_grant', ACTOR_EVICTED, { members: { actor_revoked: true } });
}

/**
 * AAuth's mission log is kept in the Mission's audit log. Each entry is an audit record, and its
 * text is stored as evidence.
 */
@Injectable()
export class MissionLog {
  constructor(
    private readonly transactions: LineageTransactions,
    private readonly lineages: LineageStore,
    private readonly audit: AuditLog,
    private readonly evidence: Evidence,
    private readonly standings: StandingStore,
    private readonly toolMarks: ToolMarks,
    private readonly rate: RecordRate,
    private readonly registry: Registry,
  ) {}

  /** Logs an activity under the lineage's running Mission, and refuses if there is none. */
  logActivity(
    call: Call<'logActivity'>,
    { accountIssuer: issuer }: Caller,
  ): Promise<Result<'logActivity'>> {
    const { tenant, client_id, id, object } = call;
    const { kind, ...content } = call.activity;
    const catalog = this.registry.catalogOf(tenant);
    return this.transactions.forMission(
      call.mission_id,
      { issuer, tenant, client_id },
      async (transaction, named) => {
        const mission = await this.running(transaction, named);
        requireNotEvicted(mission, call.jkt);
        if (kind === 'permission') boundedUntil(mission, catalog, transaction.now);
        const held = kind === 'permission' && (await this.holds(transaction, mission, object));
        const tool = kind === 'permission' ? object : undefined;
        const { waits, marks_set } = await this.toolMarks.use(transaction, mission, tool);
        const granted = held && !waits;

        if ((await this.audit.recorded(transaction, [id])).size === 0) {
          this.rate.admit(mission);
          await this.add(
            transaction,
            mission,
            kind,
            { ...byClient(client_id), marks_set },
            content,
            id,
          );
          if (granted) await this.add(transaction, mission, 'permission.accepted', BY_POLICY);
        }
        const limited = catalog.object(object ?? '')?.groups && true;
        return { mission_id: mission.id, granted, limited };
      },
    );
  }

  /** Not even its person can permit a tool that stands for another group's object. */
  async requireOpen(transaction: LineageTransaction, mission: Mission, object: string) {
    const catalog = this.registry.catalogOf(mission.tenant);
    if (!catalog.object(object)?.groups) return;
    const why = whyClosed(object, await this.standings.groupsOf(mission, transaction), catalog);
    if (why) throw new OAuthError('access_denied', `${quote(object)} ${why}`, { status: 403 });
  }

  private async holds(transaction: LineageTransaction, mission: Mission, object = '') {
    const catalog = this.registry.catalogOf(mission.tenant);
    const standings = await this.standings.read([mission.subject, mission.client_id], transaction);
    refuseIfBlocked(mission, standings);
    await this.requireOpen(transaction, mission, object);
    const { authority, groups } = entitlementOf(mission, standings, catalog);
    // A tool whose calls need approval is left to its person each time.
    const waits = catalog
      .object(object)
      ?.grants.some(({ resource, actions }) =>
        actions.some(
          (action) => callPolicies(mission, groups, { resource, action }, this.registry).length > 0,
        ),
      );
    return !waits && holdsInFull(authority, object, catalog);
  }

  async running(transaction: LineageTransaction, { lineage_id }: Mission) {
    const latest = await this.lineages.latest(transaction, lineage_id);
    if (!latest) throw missionNotFound();
    const { id, state } = asOf(latest, transaction.now);
    if (state === 'active') return latest;
    throw conflict(`The Mission ${id} is ${state}`, { members: { mission_state: state } });
  }

  async add(
    transaction: LineageTransaction,
    mission: Mission,
    event: string,
    { actor, initiated_by, marks_set }: Cause & Pick<AuditRecord, 'marks_set'>,
    content?: Partial<JsonObject>,
    once?: string,
  ): Promise<void> {
    const said = Object.entries(content ?? {}).filter(
      (member): member is [string, Json] => member[1] !== undefined,
    );
    const words = said.length > 0 ? Object.fromEntries(said) : undefined;
    const evidence_id = await this.evidence.keep(transaction, mission.id, words);
    const entry = { event_type: PREFIX + event, prior_state: mission.state, evidence_id, once };
    await this.audit.record(
      transaction,
      { ...entry, mission, actor, initiated_by, marks_set },
      transaction.now,
    );
  }

  /** The text of these log entries, by `evidence_id`. Only the Mission's own user may see it. */
  async wordsOf(records: AuditRecord[]): Promise<Record<string, Json>> {
    const evidence = await Promise.all(
      records.flatMap(({ event_type, mission, evidence_id }) =>
        evidence_id && event_type.startsWith(PREFIX)
          ? [this.evidence.openUnlessErased(mission.id, evidence_id)]
          : [],
      ),
    );
    const kept = evidence.filter((record) => record !== undefined);
    return Object.fromEntries(kept.map(({ evidence_id, content }) => [evidence_id, content]));
  }
}
