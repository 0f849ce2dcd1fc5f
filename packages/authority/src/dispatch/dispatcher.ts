import {
  type Call,
  OPERATIONS,
  type Operation,
  type Result,
  type VocabularyMetadata,
} from '@missionbound/authority-client';
import { MISSION_NOT_FOUND, quote } from '@missionbound/core';
import { OAuthError } from '@missionbound/oauth';
import { Injectable } from '@nestjs/common';
import { AgentSide } from '../features/aauth/agent-side.js';
import { MissionLog } from '../features/aauth/mission-log.js';
import { PersonSide } from '../features/aauth/person-side.js';
import { TokenLifetimes } from '../features/aauth/token-lifetimes.js';
import { ActorStore } from '../features/actors/actor-store.js';
import { Eviction } from '../features/actors/eviction.js';
import { Answers } from '../features/approvals/answers.js';
import { Proposals } from '../features/approvals/proposals.js';
import { Withdrawals } from '../features/approvals/withdrawals.js';
import { Meter } from '../features/authzen/meter.js';
import { Contraction } from '../features/expansion/contraction.js';
import { Gate } from '../features/issuance/gate.js';
import { BulkStop } from '../features/lifecycle/bulk-stop.js';
import { Lifecycle } from '../features/lifecycle/lifecycle.js';
import { Tickets } from '../features/tickets/tickets.js';
import { ProposerStore } from '../features/workflow/proposer-store.js';
import type { DerivationCall } from '../model/gate/judge.js';
import { approvalOf } from '../model/mission/approval.js';
import { byPerson, type Person } from '../model/mission/cause.js';
import { authorityOf, type MissionFilter } from '../model/mission/mission.js';
import { summarize } from '../model/mission/mission-record.js';
import { Registry } from '../registry/registry.js';
import { History } from '../store/audit/history.js';
import { MissionReader } from '../store/missions/mission-reader.js';
import { MissionSearch } from '../store/missions/mission-search.js';
import { MissionStore } from '../store/missions/mission-store.js';

type Handlers = {
  [Name in Operation]: (issuer: string, call: Call<Name>, caller: string) => Promise<Result<Name>>;
};

/** Answers projection issuers. Each reaches only the Missions of its accounts, in its registered tenants. */
@Injectable()
export class Dispatcher {
  constructor(
    private readonly registry: Registry,
    private readonly proposals: Proposals,
    private readonly proposers: ProposerStore,
    private readonly withdrawals: Withdrawals,
    private readonly lifecycle: Lifecycle,
    private readonly gate: Gate,
    private readonly reader: MissionReader,
    private readonly search: MissionSearch,
    private readonly store: MissionStore,
    private readonly decisions: Answers,
    private readonly tickets: Tickets,
    private readonly contraction: Contraction,
    private readonly bulk: BulkStop,
    private readonly lifetimes: TokenLifetimes,
    private readonly history: History,
    private readonly meter: Meter,
    private readonly actors: ActorStore,
    private readonly eviction: Eviction,
    private readonly agentSide: AgentSide,
    private readonly personSide: PersonSide,
    private readonly log: MissionLog,
  ) {}

  describe(): VocabularyMetadata {
    const { config, vocabulary } = this.registry.catalog;
    const actions = config.resources.flatMap((resource) => Object.keys(resource.actions));
    return {
      scopes_supported: [...new Set(actions)],
      authorization_details_types_metadata: vocabulary.typeMetadata(),
    };
  }

  async perform<Name extends Operation>(
    issuer: string,
    operation: Name,
    call: Call<Name>,
  ): Promise<Result<Name>> {
    if (!this.registry.speaksFor(issuer, call.tenant)) {
      throw new OAuthError(
        'unauthorized_client',
        `${issuer} is not registered for Missions of the tenant ${quote(call.tenant)}`,
      );
    }
    const kind = this.registry.isPersonServer(issuer) ? 'person_server' : 'projection_issuer';
    if (!OPERATIONS[operation].callers.includes(kind)) {
      throw new OAuthError('unauthorized_client', `${issuer} may not ask for ${quote(operation)}`);
    }
    return this.handlers[operation](this.registry.homeOf(issuer), call, issuer);
  }

  private readonly handlers: Handlers = {
    logActivity: (issuer, call) => this.log.logActivity(issuer, call),
    openInteraction: (issuer, call) => this.agentSide.open(issuer, call),
    followInteraction: (issuer, call) => this.agentSide.follow(issuer, call),
    enterCode: (issuer, call) => this.personSide.enterCode(issuer, call),
    interactions: (issuer, call) => this.personSide.list(issuer, call),
    answerInteraction: (issuer, call) => this.personSide.answer(issuer, call),

    propose: async (issuer, call) => {
      const mission_id = await this.proposals.propose({ ...call, issuer });
      const { supersedes, approval } = await this.reader.record(mission_id, {
        tenant: call.tenant,
      });
      return { mission_id, expansion: supersedes !== null, approval };
    },

    keepWaiting: async (issuer, { mission_id, tenant, proposal_id, collect_by }) => {
      await this.reader.require(mission_id, { issuer, tenant });
      await this.proposers.extend(mission_id, proposal_id, new Date(collect_by));
      return null;
    },

    withdraw: async (issuer, { mission_id, tenant, proposal_id, reason }) => {
      await this.withdrawals.withdraw({ issuer, tenant }, mission_id, [proposal_id], reason);
      return null;
    },

    decide: async (issuer, call) => approvalOf(await this.decisions.decide(issuer, call)),

    derive: async (_issuer, own, caller) => {
      const call = { ...own, issuer: caller };
      if (call.moving_from) await this.requireSameLineage(call.moving_from, call);
      const {
        mission,
        entries,
        onward,
        exp,
        pairwise: projection,
        ceiling,
        bounded_until = Infinity,
      } = await this.gate.pass(call).catch(async (error: unknown) => {
        throw await this.tickets.attach(error, call);
      });
      const approved = call.with_approved ? authorityOf(mission) : undefined;
      const summary = summarize(mission, this.registry.origin);
      const client_context = mission.context ?? undefined;
      const { expiry } = projection ?? summary;
      const until =
        bounded_until * 1000 < Date.parse(expiry)
          ? new Date(bounded_until * 1000).toISOString()
          : expiry;
      return {
        until,
        ceiling,
        mission: summary,
        entries,
        onward,
        exp,
        approved,
        projection,
        client_context,
      };
    },

    inspect: (issuer, { mission_id, tenant, holder }) =>
      this.reader.summary(mission_id, { issuer, tenant }, holder),

    chain: async (issuer, { mission_id, tenant, digest }) => {
      const { lineage_id } = await this.reader.require(mission_id, { issuer, tenant });
      return (await this.actors.chain(lineage_id, digest)) ?? null;
    },

    actors: async (issuer, call) =>
      this.actors.list(await this.reader.require(call.mission_id, filterOf(issuer, call))),

    evict: (issuer, call) =>
      this.eviction.evict(call.mission_id, filterOf(issuer, call), call.jkt, byPerson(call)),

    read: (issuer, { mission_id, tenant }) => this.reader.record(mission_id, { issuer, tenant }),

    list: async (issuer, call) => {
      const page = await this.reader.list({ ...call, ...filterOf(issuer, call) });
      const running = page.items.filter(({ state }) => state === 'active' || state === 'suspended');
      const spending = await this.meter.spendingOf(running.map(({ id }) => id));
      const items = page.items.map((item) => ({ ...item, spending: spending.get(item.id) }));
      return { ...page, items };
    },

    count: (issuer, call) => this.reader.count({ ...call, ...filterOf(issuer, call) }),

    lineage: async (issuer, call) => {
      const missions = await this.reader.lineage(call.mission_id, filterOf(issuer, call));
      return missions.map((mission) => this.reader.toRecord(mission));
    },

    timeline: async (issuer, call) => {
      const mission = await this.reader.require(call.mission_id, filterOf(issuer, call));
      const page = await this.history.page(mission, call.cursor);
      return {
        ...page,
        reservations: await this.meter.statesIn(page.items),
        words: mission.subject === call.subject ? await this.log.wordsOf(page.items) : undefined,
      };
    },

    usage: async (issuer, call) => {
      const mission = await this.reader.require(call.mission_id, filterOf(issuer, call));
      const decisions = await this.history.decisions(mission);
      const reservations = await this.meter.statesIn(decisions);
      return { ...(await this.meter.usageOf(mission)), decisions, reservations };
    },

    move: async (issuer, call) => {
      const filter = filterOf(issuer, call);
      return {
        mission_id: await this.lifecycle.move(call.mission_id, filter, call.move, byPerson(call)),
      };
    },

    contract: async (issuer, call) => ({
      mission_id: await this.contraction.contract(filterOf(issuer, call), call),
    }),

    stop: (issuer, call) => {
      if (!call.of_subject && !call.of_client) {
        throw new OAuthError('invalid_request', 'Name the user or the client to stop');
      }
      return this.bulk.stop(filterOf(issuer, call), call.move, byPerson(call));
    },

    aauthAgents: (issuer, { tenant }) => this.search.aauthAgents({ issuer, tenant }),

    aauthTokenSeconds: (_issuer, { tenant }) => this.lifetimes.longest(tenant),
  };

  /** Only a lineage's latest Mission can be active, so the gate does the rest. */
  private async requireSameLineage(from: string, { mission_id }: DerivationCall): Promise<void> {
    const [own, named] = await Promise.all([this.store.find(from), this.store.find(mission_id)]);
    if (named && named.lineage_id === own?.lineage_id) return;
    throw new OAuthError(
      'invalid_grant',
      "The mission_id is not a successor of this grant's Mission",
      {
        members: { mission_state: MISSION_NOT_FOUND },
      },
    );
  }
}

/** The projection issuer vouches for who the person is. What that lets them reach is decided here. */
function filterOf(
  issuer: string,
  call: Person & { tenant: string; of_subject?: string; of_client?: string },
): MissionFilter {
  const { tenant, subject, administrator, of_subject, of_client } = call;
  if (!administrator && (of_subject ?? subject) !== subject) {
    throw new OAuthError('access_denied', "Only an administrator reaches another's Missions", {
      status: 403,
    });
  }
  return { issuer, tenant, subject: administrator ? of_subject : subject, client_id: of_client };
}
