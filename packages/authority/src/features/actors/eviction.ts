import type { Call, Result } from '@missionbound/authority-client';
import { type Evictions, isTerminal } from '@missionbound/core';
import { notFound, OAuthError } from '@missionbound/oauth';
import { Injectable } from '@nestjs/common';
import type { Caller } from '../../dispatch/dispatcher.js';
import { byPerson, type Cause } from '../../model/mission/cause.js';
import { isEvicted } from '../../model/mission/mission.js';
import { filterForPerson, type MissionFilter } from '../../model/mission/mission-filter.js';
import { missionConflict } from '../../model/mission/refusals.js';
import { Registry } from '../../registry/registry.js';
import { AuditLog } from '../../store/audit/audit-log.js';
import { CallStore } from '../../store/calls/call-store.js';
import {
  type LineageTransaction,
  LineageTransactions,
} from '../../store/locks/lineage-transactions.js';
import { LineageStore } from '../../store/missions/lineage-store.js';
import { MissionStore } from '../../store/missions/mission-store.js';
import { Outbox } from '../../store/outbox/outbox.js';
import { Transitions } from '../transitions/transitions.js';
import { ActorStore } from './actor-store.js';

/** Keeps an event within what a bus and a receiver will take. */
const CHAINS_PER_EVENT = 200;
/** Past this many, the keys below an evicted one get no events of their own. */
const KEYS_ANNOUNCED = 200;
/** They get none either if that would take more events than this, over all the Mission's ids. */
const EVENTS_OF_KEYS = 5000;

/**
 * Takes one key, and every delegate that got its authority from it, out of a lineage for good.
 * Repeating it is safe.
 */
@Injectable()
export class Eviction {
  constructor(
    private readonly transactions: LineageTransactions,
    private readonly lineages: LineageStore,
    private readonly store: MissionStore,
    private readonly actors: ActorStore,
    private readonly calls: CallStore,
    private readonly audit: AuditLog,
    private readonly transitions: Transitions,
    private readonly outbox: Outbox,
    private readonly registry: Registry,
  ) {}

  async evict(call: Call<'evict'>, { accountIssuer }: Caller): Promise<Result<'evict'>> {
    return this.evictKey(
      call.mission_id,
      filterForPerson(accountIssuer, call),
      call.jkt,
      byPerson(call),
    );
  }

  /** Gives the key, with the keys and chains that got their authority from it. */
  evictKey(
    missionId: string,
    filter: MissionFilter,
    jkt: string,
    cause: Omit<Cause, 'evidence'>,
  ): Promise<Evictions> {
    const line = this.transactions.toStop(cause);
    return line.forMission(missionId, filter, async (transaction, named) => {
      const latest = await this.lineages.latest(transaction, named.lineage_id);
      if (!latest) throw missionConflict('A Mission that was never approved has no actors', named);
      // The gate's lock is held, so the key cannot delegate to a new actor during the eviction.
      const mission = await this.store.lock(transaction, latest.id);
      const hit = await this.actors.below(transaction, mission.lineage_id, jkt);
      if (!hit) throw notFound('No actor of this Mission has that key');
      if (isEvicted(mission, [jkt])) return hit;

      const ended = isTerminal(mission.state);
      const addresses = ended ? [] : await this.transitions.addressesOf(transaction, mission);
      const events = eventsOf(jkt, hit, addresses.length);
      if (cause.initiated_by === 'policy') {
        await this.requireRoom(transaction, mission.lineage_id, events.length * addresses.length);
      }

      const joined = (list: keyof Evictions) => [
        ...new Set([...(mission.evicted?.[list] ?? []), ...hit[list]]),
      ];
      await this.store.saveEvictions(transaction, mission.lineage_id, {
        revoked_actors: joined('revoked_actors'),
        revoked_chains: joined('revoked_chains'),
      });
      const names = [...hit.revoked_actors, ...hit.revoked_chains];
      await this.calls.cancel(transaction, mission.id, transaction.now, names);
      const event_type = 'mission.actor-revoked';
      await this.audit.append(
        transaction,
        [{ ...cause, mission, event_type, prior_state: mission.state, key: { id: jkt } }],
        transaction.now,
      );
      for (const members of events) {
        const news = { name: event_type, prior_state: mission.state, ...members } as const;
        await this.transitions.announce(transaction, mission, addresses, news, cause);
      }
      return hit;
    });
  }

  /** Only an agent's own eviction can be refused. Its events go ahead of its Mission's stop. */
  private async requireRoom(transaction: LineageTransaction, lineageId: string, events: number) {
    const limit = this.registry.settings.caps.waiting_events;
    if (events === 0 || events + (await this.outbox.waiting(transaction, lineageId)) <= limit)
      return;
    throw new OAuthError(
      'slow_down',
      `The eviction would pass the limit of ${limit} events that wait for one Mission; try later, or ask its user to evict`,
      { status: 429, headers: { 'retry-after': '10' } },
    );
  }
}

/**
 * Makes an event for each key. The named key's events also carry the chains, a page in each. Every
 * token of a key below it has one of those chains, so the other events can be left out.
 */
function eventsOf(jkt: string, { revoked_actors, revoked_chains }: Evictions, ids: number) {
  const below = revoked_actors.filter((key) => key !== jkt);
  const pages = Math.max(1, Math.ceil(revoked_chains.length / CHAINS_PER_EVENT));
  const tooMany = below.length > KEYS_ANNOUNCED || below.length * ids > EVENTS_OF_KEYS;
  return [
    ...Array.from({ length: pages }, (_, page) => ({
      jkt,
      revoked_chains: revoked_chains.slice(page * CHAINS_PER_EVENT, (page + 1) * CHAINS_PER_EVENT),
    })),
    ...(tooMany ? [] : below.map((key) => ({ jkt: key }))),
  ];
}
