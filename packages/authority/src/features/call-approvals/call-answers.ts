import type { Call, Result } from '@missionbound/authority-client';
import { type CallStatusDocument, jsonObjectSchema } from '@missionbound/core';
import { Clock, conflict, notFound } from '@missionbound/oauth';
import type { Queryable } from '@missionbound/platform';
import { Injectable } from '@nestjs/common';
import { z } from 'zod';
import type { Caller } from '../../dispatch/dispatcher.js';
import { demandsToApproveCall } from '../../model/calls/demands.js';
import {
  loggedCall,
  type StoredCall,
  statusOf,
  summaryOf,
  withinMission,
} from '../../model/calls/stored-call.js';
import { requireAuthentication } from '../../model/gate/step-up.js';
import { byPerson } from '../../model/mission/cause.js';
import { isEvicted, type Mission } from '../../model/mission/mission.js';
import { filterForPerson, isWithin } from '../../model/mission/mission-filter.js';
import { pageOf } from '../../model/mission/page.js';
import { refuseIfBlocked } from '../../model/mission/parties.js';
import { Registry } from '../../registry/registry.js';
import { AuditLog } from '../../store/audit/audit-log.js';
import { Evidence } from '../../store/audit/evidence.js';
import { CallStore } from '../../store/calls/call-store.js';
import { MissionStore } from '../../store/missions/mission-store.js';
import { AuthorityDatabase } from '../../store/schema/authority-database.js';
import { StandingStore } from '../../store/standings/standing-store.js';
import { CallMetrics } from './call-metrics.js';

const PAGE_SIZE = 50;

const shownSchema = z.object({ parameters: z.string(), facts: jsonObjectSchema });

const noSuchCall = () => notFound('There is no such call');

/** Shows a user the calls that need them, takes their answers, and tells an agent the outcome. */
@Injectable()
export class CallAnswers {
  constructor(
    private readonly database: AuthorityDatabase,
    private readonly store: CallStore,
    private readonly missions: MissionStore,
    private readonly standings: StandingStore,
    private readonly evidence: Evidence,
    private readonly audit: AuditLog,
    private readonly metrics: CallMetrics,
    private readonly registry: Registry,
    private readonly clock: Clock,
  ) {}

  async status(id: string): Promise<CallStatusDocument> {
    const call = /^[\w-]+$/.test(id) && (await this.store.find(id));
    if (!call) throw noSuchCall();
    return { status: statusOf(call, this.clock.now()), expires_at: call.expires_at.toISOString() };
  }

  async callApprovals(
    { waiting, ...asked }: Call<'callApprovals'>,
    { accountIssuer: issuer }: Caller,
  ): Promise<Result<'callApprovals'>> {
    const now = this.clock.now();
    const filter = { ...asked, issuer, waitingAt: waiting ? now : undefined };
    const { calls, total } = await this.store.ofUser(filter, PAGE_SIZE + 1);
    const summaries = calls.map((call) => summaryOf(call, now));
    return { ...pageOf(summaries, PAGE_SIZE, ({ id }) => id), total };
  }

  async callApproval(asked: Call<'callApproval'>, caller: Caller): Promise<Result<'callApproval'>> {
    const own = await this.own(asked, caller);
    if (!own) return null;
    const { call, mission } = own;
    const demands = demandsToApproveCall(call, mission, this.registry);
    const shown = (await this.shown(call)) ?? { parameters: null, facts: null };
    const approved_before = await this.store.timesUsedBefore(call);
    return { ...summaryOf(call, this.clock.now()), ...shown, approved_before, demands };
  }

  async answerCall(asked: Call<'answerCall'>, caller: Caller): Promise<Result<'answerCall'>> {
    const found = (await this.own(asked, caller))?.call;
    if (!found) throw noSuchCall();
    if (found.digest !== asked.digest) {
      throw conflict('The answer is for another call than this');
    }

    // The decision point uses an approval under the same lock.
    return this.database.transaction(async (transaction) => {
      const mission = await this.missions.lock(transaction, found.mission_id);
      const call = await this.store.find(found.id, transaction);
      if (!call) throw noSuchCall();
      const now = this.clock.now();
      return summaryOf(await this.answer(transaction, mission, call, asked, now), now);
    });
  }

  private async answer(
    transaction: Queryable,
    mission: Mission,
    call: StoredCall,
    { answer, subject, acr, auth_time }: Call<'answerCall'>,
    now: Date,
  ): Promise<StoredCall> {
    const before = statusOf(call, now);
    if (before !== 'pending' && !(before === 'approved' && answer === 'deny')) return call;
    // A replica of an earlier release stops a Mission without cancelling its calls.
    if (mission.state !== 'active' || isEvicted(mission, call.actor_names)) {
      const cancelled = { ...call, status: 'cancelled' } as const;
      await this.store.save(transaction, cancelled);
      return cancelled;
    }
    if (answer === 'approve') {
      const parties = [mission.subject, mission.client_id];
      refuseIfBlocked(mission, await this.standings.read(parties, transaction));
      const demands = demandsToApproveCall(call, mission, this.registry);
      requireAuthentication(demands, { acr, auth_time }, now);
    }

    const { use_seconds, denial_seconds } = this.registry.settings.call_approvals;
    const status = answer === 'approve' ? 'approved' : 'denied';
    const expires_at =
      answer === 'approve'
        ? withinMission(mission, now, use_seconds)
        : new Date(now.getTime() + denial_seconds * 1000);
    const answered = { ...call, status, expires_at, answered_at: now } as const;
    await this.store.save(transaction, answered);
    const event = {
      ...byPerson({ subject }),
      mission,
      event_type: `call.${status}`,
      prior_state: mission.state,
      evidence_id: call.evidence_id,
      call: loggedCall(call),
    };
    await this.audit.append(transaction, [event], now);
    this.metrics.count(status, call);
    return answered;
  }

  private async own(asked: Call<'callApproval'>, { accountIssuer }: Caller) {
    const call = await this.store.find(asked.id);
    const mission = call && (await this.missions.find(call.mission_id));
    if (!mission || !isWithin(mission, filterForPerson(accountIssuer, asked))) return undefined;
    return { call, mission };
  }

  private async shown({ mission_id, evidence_id }: StoredCall) {
    const record = await this.evidence.openUnlessErased(mission_id, evidence_id);
    return record && shownSchema.parse(record.content);
  }
}
