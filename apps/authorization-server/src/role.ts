import { AuthorityModule, TICKET_SECONDS } from '@missionbound/authority';
import { DpopVerifier, type Grant, TokenEndpoint } from '@missionbound/oauth';
import type { Role } from '@missionbound/platform';
import { type DynamicModule, Module } from '@nestjs/common';
import { ApprovalViews } from './pages/console/approvals/approval-views.js';
import { CONSOLE } from './pages/console/console.js';
import {
  AGENT_TOKEN_ALGORITHM,
  AgentProviderController,
} from './endpoints/agent-provider/agent-provider.controller.js';
import { AuthorizeController } from './pages/consent/authorize.controller.js';
import { CodeStore } from './stores/code-store.js';
import { MissionProposals } from './requests/mission-proposals.js';
import { ParController } from './endpoints/par/par.controller.js';
import { RequestIntake } from './requests/authorization-requests.js';
import { RequestStore } from './stores/request-store.js';
import { ChainContinuationSubject } from './endpoints/token/chain-continuation/chain-continuation.js';
import { ChainHandles } from './issuance/chain-handles.js';
import { type Client, signingAlgorithmsOf } from './settings/client.js';
import { Clients } from './clients/clients.js';
import { type AuthorizationServerConfig, authorizationServerConfigSchema } from './settings/config.js';
import { Answers } from './pages/consent/answers.js';
import { ConsentController } from './pages/consent/consent.controller.js';
import { Consent } from './pages/consent/consent.js';
import { ConsentPages } from './pages/consent/consent-pages.js';
import { Links } from './pages/consent/links.js';
import { Standings } from './pages/consent/standings.js';
import { BackchannelController } from './endpoints/backchannel/backchannel.controller.js';
import { ContinuationStore } from './stores/polled-request-store.js';
import { Continuations } from './requests/polled-requests.js';
import { UserHints } from './requests/user-hints.js';
import { DiscoveryController } from './endpoints/discovery/discovery.controller.js';
import { GrantStore } from './stores/grant-store.js';
import { IssuedTokens } from './tokens/issued-tokens.js';
import { NewGrants } from './issuance/new-grants.js';
import { ReferenceTokens } from './stores/reference-tokens.js';
import { RefreshTokens } from './tokens/refresh-tokens.js';
import { SpentAssertions } from './stores/spent-assertions.js';
import { IntrospectionController } from './endpoints/introspection/introspection.controller.js';
import { MissionStanding } from './tokens/token-missions.js';
import { PresentedTokens } from './tokens/presented-tokens.js';
import { pageErrors } from './pages/parts/send-page.js';
import { ExchangePolicy } from './issuance/exchange-policy.js';
import { behindPolicy, VETTED_AUTHORITY } from './policy/policy.module.js';
import { RevocationController } from './endpoints/revocation/revocation.controller.js';
import { SCHEMA } from './stores/schema.js';
import { SIGN_IN, signInTenants } from './pages/sign-in/sign-in.js';
import { AccessTokens } from './issuance/access-tokens.js';
import { ActorChains } from './tokens/actor-chains.js';
import { Delegation } from './issuance/delegation.js';
import { Derivations } from './issuance/derivations.js';
import { AuthorizationCodeGrant } from './endpoints/token/grants/authorization-code.js';
import { CibaGrant } from './endpoints/token/grants/ciba.js';
import { ClientCredentialsGrant } from './endpoints/token/grants/client-credentials.js';
import { DeferredCodeGrant } from './endpoints/token/grants/deferred-code.js';
import { RefreshTokenGrant } from './endpoints/token/grants/refresh-token.js';
import { TokenExchangeGrant } from './endpoints/token/grants/token-exchange.js';
import { IdJags } from './issuance/id-jags.js';
import { PlainTokens } from './issuance/plain-tokens.js';
import { AccessTokenSubject } from './endpoints/token/subject-tokens/access-token.js';
import { IdTokenSubject } from './endpoints/token/subject-tokens/id-token.js';
import { RefreshTokenSubject } from './endpoints/token/subject-tokens/refresh-token.js';
import { TokenController } from './endpoints/token/token.controller.js';
import { UserTokens } from './issuance/user-tokens.js';
import { TransactionChaining } from './endpoints/token/transactions/chaining.js';
import { TransactionSubjects } from './endpoints/token/transactions/subjects.js';
import { TransactionTokenService } from './endpoints/token/transactions/token-service.js';
import { UserInfoController } from './endpoints/userinfo/userinfo.controller.js';

const GRANTS = [
  AuthorizationCodeGrant,
  RefreshTokenGrant,
  ClientCredentialsGrant,
  TokenExchangeGrant,
  DeferredCodeGrant,
  CibaGrant,
];

@Module({
  controllers: [
    ...[DiscoveryController, ParController, BackchannelController, TokenController],
    ...[IntrospectionController, RevocationController, UserInfoController],
    ...[AuthorizeController, ConsentController, ...SIGN_IN.controllers],
    ...CONSOLE.controllers,
  ],
  providers: [
    ...[Clients, ...SIGN_IN.providers],
    ...[RequestIntake, RequestStore, MissionProposals, Consent, Answers, CodeStore],
    ...[Links, ConsentPages, Standings, ApprovalViews],
    ...[Continuations, ContinuationStore, UserHints, NewGrants, RefreshTokens, MissionStanding],
    ...[GrantStore, IssuedTokens, PresentedTokens],
    ...[Derivations, AccessTokens, IdJags, PlainTokens, UserTokens],
    ...[AccessTokenSubject, IdTokenSubject, RefreshTokenSubject],
    ...[ChainContinuationSubject, ChainHandles],
    ...[VETTED_AUTHORITY, ExchangePolicy],
    ...[Delegation, ActorChains, ReferenceTokens, SpentAssertions],
    ...[TransactionTokenService, TransactionChaining, TransactionSubjects],
    ...GRANTS,
    ...CONSOLE.providers,
    {
      provide: TokenEndpoint,
      inject: [Clients, DpopVerifier, ...GRANTS],
      useFactory: (clients: Clients, dpop: DpopVerifier, ...grants: Grant<Client>[]) =>
        new TokenEndpoint(clients, dpop, grants),
    },
  ],
})
class AuthorizationServerModule {}

/** The one place that knows the topology. */
function stateAuthority(config: AuthorizationServerConfig): DynamicModule {
  const tenants = config.clients.flatMap(({ tenant, serves }) => [
    tenant,
    ...(serves?.tenants ?? []),
  ]);
  if (config.mission_authority) return AuthorityModule.remote(config.mission_authority);
  if (!config.authority) throw new Error('Neither mission_authority nor authority is set');
  return AuthorityModule.embedded(config.authority, [...tenants, ...signInTenants(config)]);
}

export const authorizationServer: Role<AuthorizationServerConfig> = {
  name: 'authorization-server',
  config: authorizationServerConfigSchema,
  schema: SCHEMA,
  signs: (config) => [
    ...new Set([
      ...signingAlgorithmsOf(config),
      ...(config.agent_provider ? ([AGENT_TOKEN_ALGORITHM] as const) : []),
    ]),
  ],
  longestTokenSeconds: ({ lifetimes, authority, agent_provider }) =>
    Math.max(
      authority ? TICKET_SECONDS : 0,
      agent_provider?.token_seconds ?? 0,
      lifetimes.access_token,
      lifetimes.service_token,
      lifetimes.id_token,
      lifetimes.id_jag,
      lifetimes.txn_token,
      lifetimes.txn_chain,
    ),
  bus: (config) => config.authority && 'publishes',
  pageErrors,
  module: (config) => ({
    module: AuthorizationServerModule,
    controllers: config.agent_provider ? [AgentProviderController] : [],
    imports: [behindPolicy(stateAuthority(config))],
  }),
};
