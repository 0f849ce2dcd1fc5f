import { MissionAuthority, RemoteAuthorityModule } from '@missionbound/authority-client';
import { RemoteIssuer } from '@missionbound/oauth';
import { Database, Databases, KeyRing, Outbound } from '@missionbound/platform';
import { type DynamicModule, Module } from '@nestjs/common';
import { AgentSide } from './aauth/agent-side.js';
import { Bindings } from './aauth/bindings.js';
import { InteractionStore } from './aauth/interaction-store.js';
import { Interactions } from './aauth/interactions.js';
import { MissionLog } from './aauth/mission-log.js';
import { PersonSide } from './aauth/person-side.js';
import { AccessRequestStore } from './access-requests/access-request-store.js';
import { AccessRequestsController } from './access-requests/access-requests.controller.js';
import { AccessRequests } from './access-requests/access-requests.js';
import { Tickets } from './access-requests/tickets.js';
import { ActorStore } from './actors/actor-store.js';
import { ActorsController } from './actors/actors.controller.js';
import { Eviction } from './actors/eviction.js';
import { Callers } from './api/callers.js';
import { MetadataController } from './api/metadata.controller.js';
import { MissionsController } from './api/missions.controller.js';
import { Caps } from './approvals/caps.js';
import { Decisions } from './approvals/decisions.js';
import { Drafts } from './approvals/drafts.js';
import { Proposals } from './approvals/proposals.js';
import { ProposerStore } from './approvals/proposer-store.js';
import { Withdrawals } from './approvals/withdrawals.js';
import { Workflow } from './approvals/workflow.js';
import { AuditController } from './audit/audit.controller.js';
import { AuditLog } from './audit/audit-log.js';
import { Evidence } from './audit/evidence.js';
import { History } from './audit/history.js';
import { CatalogWarnings } from './catalog-warnings.js';
import type { AuthoritySettings } from './config.js';
import { DecisionPoint } from './decisions/decision-point.js';
import { DecisionsController } from './decisions/decisions.controller.js';
import { Ledger } from './decisions/ledger.js';
import { Meter } from './decisions/meter.js';
import { Policy } from './decisions/policy.js';
import { ReservationsController } from './decisions/reservations.controller.js';
import { Dispatcher } from './dispatch/dispatcher.js';
import { LocalAuthority } from './dispatch/local-authority.js';
import { Contraction } from './expansion/contraction.js';
import { Expansions } from './expansion/expansions.js';
import { ExpansionQueue } from './expansion/queue.js';
import { Gate } from './gate/gate.js';
import { Issuance } from './gate/issuance.js';
import { KeyHistory } from './gate/key-history.js';
import { ProjectionController } from './http/internal/projection.controller.js';
import { BulkStop } from './lifecycle/bulk-stop.js';
import { Expiry } from './lifecycle/expiry.js';
import { Lifecycle } from './lifecycle/lifecycle.js';
import { TokenLifetimes } from './lifecycle/token-lifetimes.js';
import { Transitions } from './lifecycle/transitions.js';
import { LineageStore } from './lineage/lineage-store.js';
import { Turns } from './lineage/turns.js';
import { Notifications } from './notifications/notifications.js';
import { NotificationSender } from './notifications/sender.js';
import { OpenApiController } from './openapi/openapi.controller.js';
import { Outbox } from './outbox/outbox.js';
import { Relay } from './outbox/relay.js';
import { Aliases } from './privacy/aliases.js';
import { Audiences } from './privacy/audiences.js';
import { IdentifiersController } from './privacy/identifiers.controller.js';
import { MissionReader } from './records/mission-reader.js';
import { MissionSearch } from './records/mission-search.js';
import { MissionStore } from './records/mission-store.js';
import { AUTHORITY_SCHEMA } from './records/schema.js';
import { type ProjectionIssuer, Registry } from './registry/registry.js';
import { StatusController } from './status/status.controller.js';
import { StatusSigner } from './status/status-signer.js';
import { Renewals } from './validation/renewals.js';
import { Validations } from './validation/validations.js';
import { Validators } from './validation/validators.js';

const CONTROLLERS = [
  MetadataController,
  OpenApiController,
  MissionsController,
  AuditController,
  StatusController,
  AccessRequestsController,
  IdentifiersController,
  DecisionsController,
  ReservationsController,
  ActorsController,
];
const ENGINE = [
  ...[MissionStore, MissionSearch, MissionReader, LineageStore, Turns],
  ...[AuditLog, History, Evidence, Outbox, Relay, Notifications, NotificationSender],
  ...[Proposals, Drafts, Decisions, Workflow, Caps, ProposerStore, Withdrawals],
  ...[Expansions, ExpansionQueue, Contraction, Tickets, AccessRequests, AccessRequestStore],
  ...[Lifecycle, BulkStop, TokenLifetimes, Transitions, Expiry, Gate, Issuance, KeyHistory],
  ...[Aliases, Audiences, ActorStore, Eviction],
  ...[Validations, Validators, Renewals],
  ...[DecisionPoint, Ledger, Meter, Policy],
  ...[AgentSide, PersonSide, Interactions, InteractionStore, Bindings, MissionLog],
  ...[Dispatcher, Callers, StatusSigner, CatalogWarnings],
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
