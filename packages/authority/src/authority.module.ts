import { MissionAuthority, RemoteAuthorityModule } from '@missionbound/authority-client';
import { RemoteIssuer } from '@missionbound/oauth';
import { Database, Databases, KeyRing, Outbound } from '@missionbound/platform';
import { type DynamicModule, Module } from '@nestjs/common';
import { Dispatcher } from './dispatch/dispatcher.js';
import { LocalAuthority } from './dispatch/local-authority.js';
import { AgentSide } from './features/aauth/agent-side.js';
import { InteractionStore } from './features/aauth/interaction-store.js';
import { Interactions } from './features/aauth/interactions.js';
import { MissionLog } from './features/aauth/mission-log.js';
import { PersonSide } from './features/aauth/person-side.js';
import { TokenLifetimes } from './features/aauth/token-lifetimes.js';
import { AccessRequests } from './features/access-requests/access-requests.js';
import { ActorStore } from './features/actors/actor-store.js';
import { Eviction } from './features/actors/eviction.js';
import { KeyHistory } from './features/actors/key-history.js';
import { Answers } from './features/approvals/answers.js';
import { Proposals } from './features/approvals/proposals.js';
import { Renewals } from './features/approvals/renewals.js';
import { Withdrawals } from './features/approvals/withdrawals.js';
import { DecisionPoint } from './features/authzen/decision-point.js';
import { Ledger } from './features/authzen/ledger.js';
import { Meter } from './features/authzen/meter.js';
import { Policy } from './features/authzen/policy.js';
import { Contraction } from './features/expansion/contraction.js';
import { Expansions } from './features/expansion/expansions.js';
import { ExpansionQueue } from './features/expansion/queue.js';
import { Gate } from './features/issuance/gate.js';
import { IssuanceRecords } from './features/issuance/issuance-records.js';
import { BulkStop } from './features/lifecycle/bulk-stop.js';
import { Expiry } from './features/lifecycle/expiry.js';
import { Lifecycle } from './features/lifecycle/lifecycle.js';
import { Notifications } from './features/notifications/notifications.js';
import { NotificationSender } from './features/notifications/sender.js';
import { Aliases } from './features/pairwise/aliases.js';
import { Audiences } from './features/pairwise/audiences.js';
import { StatusSigner } from './features/status/status-signer.js';
import { Tickets } from './features/tickets/tickets.js';
import { Relay } from './features/transitions/relay.js';
import { Transitions } from './features/transitions/transitions.js';
import { Validations } from './features/validation/validations.js';
import { Validators } from './features/validation/validators.js';
import { Caps } from './features/workflow/caps.js';
import { Drafts } from './features/workflow/drafts.js';
import { ProposerStore } from './features/workflow/proposer-store.js';
import { Workflow } from './features/workflow/workflow.js';
import { AccessRequestsController } from './http/access-requests/access-requests.controller.js';
import { ServiceTokens } from './http/authentication/service-tokens.js';
import { EvaluationsController } from './http/authzen/evaluations.controller.js';
import { ReservationsController } from './http/authzen/reservations.controller.js';
import { MetadataController } from './http/discovery/metadata.controller.js';
import { ProjectionController } from './http/internal/projection.controller.js';
import { ActorsController } from './http/mission-api/actors.controller.js';
import { AuditController } from './http/mission-api/audit.controller.js';
import { IdentifiersController } from './http/mission-api/identifiers.controller.js';
import { MissionsController } from './http/mission-api/missions.controller.js';
import { OpenApiController } from './http/openapi/openapi.controller.js';
import { StatusController } from './http/status/status.controller.js';
import { CatalogWarnings } from './registry/catalog-warnings.js';
import { type ProjectionIssuer, Registry } from './registry/registry.js';
import type { AuthoritySettings } from './registry/settings.js';
import { AccessRequestStore } from './store/agents/access-request-store.js';
import { AgentBindings } from './store/agents/agent-bindings.js';
import { AuditLog } from './store/audit/audit-log.js';
import { Evidence } from './store/audit/evidence.js';
import { History } from './store/audit/history.js';
import { LineageTransactions } from './store/locks/lineage-transactions.js';
import { LineageStore } from './store/missions/lineage-store.js';
import { MissionReader } from './store/missions/mission-reader.js';
import { MissionSearch } from './store/missions/mission-search.js';
import { MissionStore } from './store/missions/mission-store.js';
import { Outbox } from './store/outbox/outbox.js';
import { AUTHORITY_SCHEMA } from './store/schema/schema.js';

const CONTROLLERS = [
  MetadataController,
  OpenApiController,
  MissionsController,
  AuditController,
  StatusController,
  AccessRequestsController,
  IdentifiersController,
  EvaluationsController,
  ReservationsController,
  ActorsController,
];
const ENGINE = [
  ...[MissionStore, MissionSearch, MissionReader, LineageStore, LineageTransactions],
  ...[AuditLog, History, Evidence, Outbox, Relay, Notifications, NotificationSender],
  ...[Proposals, Drafts, Answers, Workflow, Caps, ProposerStore, Withdrawals],
  ...[Expansions, ExpansionQueue, Contraction, Tickets, AccessRequests, AccessRequestStore],
  ...[Lifecycle, BulkStop, TokenLifetimes, Transitions, Expiry, Gate, IssuanceRecords, KeyHistory],
  ...[Aliases, Audiences, ActorStore, Eviction],
  ...[Validations, Validators, Renewals],
  ...[DecisionPoint, Ledger, Meter, Policy],
  ...[AgentSide, PersonSide, Interactions, InteractionStore, AgentBindings, MissionLog],
  ...[Dispatcher, ServiceTokens, StatusSigner, CatalogWarnings],
];

function personServersOf({ person_servers }: AuthoritySettings, { fetch }: Outbound) {
  return person_servers.map((known) => ({
    ...known,
    keys: new RemoteIssuer(known.issuer, { wellKnown: 'aauth-person.json', fetch }).keys,
  }));
}

/** One engine, three ways to mount or reach it. Nothing else knows the topology. */
@Module({})
// biome-ignore lint/complexity/noStaticOnlyClass: Nest's form for a configurable module
export class AuthorityModule {
  /** For the Mission Authority Server, whose own schema is `AUTHORITY_SCHEMA`. */
  static standalone(
    settings: AuthoritySettings,
    registered: readonly Omit<ProjectionIssuer, 'keys'>[],
  ): DynamicModule {
    const useFactory = (own: KeyRing, outbound: Outbound) =>
      new Registry(
        own.issuer,
        settings,
        registered.map((known) => ({ ...known, keys: outbound.issuer(known.issuer).keys })),
        personServersOf(settings, outbound),
      );
    return {
      module: AuthorityModule,
      controllers: [...CONTROLLERS, ProjectionController],
      providers: [...ENGINE, { provide: Registry, inject: [KeyRing, Outbound], useFactory }],
    };
  }

  /** For an authorization server in topology `as`. Exports `MissionAuthority`. */
  static embedded(settings: AuthoritySettings, tenants: string[]): DynamicModule {
    const useFactory = ({ issuer, keys }: KeyRing, outbound: Outbound) =>
      new Registry(
        issuer,
        settings,
        [{ issuer, keys, tenants }],
        personServersOf(settings, outbound),
      );
    return {
      module: AuthorityModule,
      controllers: [
        ...CONTROLLERS,
        ...(settings.person_servers.length > 0 ? [ProjectionController] : []),
      ],
      providers: [
        ...ENGINE,
        { provide: Registry, inject: [KeyRing, Outbound], useFactory },
        // A pool of its own: the host calls the gate while it holds a connection.
        {
          provide: Database,
          inject: [Databases],
          useFactory: (databases: Databases) => databases.open(AUTHORITY_SCHEMA),
        },
        { provide: MissionAuthority, useClass: LocalAuthority },
      ],
      exports: [MissionAuthority],
    };
  }

  /** @deprecated Use `RemoteAuthorityModule.at` from `@missionbound/authority-client`. */
  static remote(origin: string): DynamicModule {
    return RemoteAuthorityModule.at(origin);
  }
}
