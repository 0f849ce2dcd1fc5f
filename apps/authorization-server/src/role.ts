import { AuthorityModule, TICKET_SECONDS } from '@missionbound/authority';
import { DpopVerifier, type Grant, TokenEndpoint } from '@missionbound/oauth';
import type { Role } from '@missionbound/platform';
import { type DynamicModule, Module } from '@nestjs/common';
import { ApprovalViews } from './account/approvals/approval-views.js';
import { CONSOLE } from './account/console.js';
import {
  AGENT_TOKEN_ALGORITHM,
  AgentProviderController,
} from './agent-provider/agent-provider.controller.js';
import { AuthorizeController } from './authorization/authorize.controller.js';
import { CodeStore } from './authorization/code-store.js';
import { MissionProposals } from './authorization/mission-proposals.js';
import { ParController } from './authorization/par.controller.js';
import { RequestIntake } from './authorization/request-intake.js';
import { RequestStore } from './authorization/request-store.js';
import { ChainContinuationSubject } from './chain-continuation/chain-continuation.js';
import { ChainHandles } from './chain-continuation/chain-handles.js';
import { type Client, signingAlgorithmsOf } from './clients/client.js';
import { Clients } from './clients/clients.js';
import { type AuthorizationServerConfig, authorizationServerConfigSchema } from './config.js';
import { Answers } from './consent/answers.js';
import { ConsentController } from './consent/consent.controller.js';
import { Consent } from './consent/consent.js';
import { ConsentPages } from './consent/consent-pages.js';
import { Links } from './consent/links.js';
import { Standings } from './consent/standings.js';
import { BackchannelController } from './continuations/backchannel.controller.js';
import { ContinuationStore } from './continuations/continuation-store.js';
import { Continuations } from './continuations/continuations.js';
import { UserHints } from './continuations/user-hints.js';
import { DiscoveryController } from './discovery/discovery.controller.js';
import { GrantStore } from './grants/grant-store.js';
import { IssuedTokens } from './grants/issued-tokens.js';
import { NewGrants } from './grants/new-grants.js';
import { ReferenceTokens } from './grants/reference-tokens.js';
import { RefreshTokens } from './grants/refresh-tokens.js';
import { SpentAssertions } from './grants/spent-assertions.js';
import { IntrospectionController } from './introspection/introspection.controller.js';
import { MissionStanding } from './introspection/mission-standing.js';
import { PresentedTokens } from './introspection/presented-token.js';
import { pageErrors } from './pages/send-page.js';
import { ExchangePolicy } from './policy-service/exchange-policy.js';
import { behindPolicy, VETTED_AUTHORITY } from './policy-service/policy.module.js';
import { RevocationController } from './revocation/revocation.controller.js';
import { SCHEMA } from './schema.js';
import { SIGN_IN, signInTenants } from './sign-in/sign-in.js';
import { AccessTokens } from './token/access-tokens.js';
import { ActorChains } from './token/actor-chains.js';
import { Delegation } from './token/delegation.js';
import { Derivations } from './token/derivations.js';
import { AuthorizationCodeGrant } from './token/grants/authorization-code.js';
import { CibaGrant } from './token/grants/ciba.js';
import { ClientCredentialsGrant } from './token/grants/client-credentials.js';
import { DeferredCodeGrant } from './token/grants/deferred-code.js';
import { RefreshTokenGrant } from './token/grants/refresh-token.js';
import { TokenExchangeGrant } from './token/grants/token-exchange.js';
import { IdJags } from './token/id-jags.js';
import { PlainTokens } from './token/plain-tokens.js';
import { AccessTokenSubject } from './token/subject-tokens/access-token.js';
import { IdTokenSubject } from './token/subject-tokens/id-token.js';
import { RefreshTokenSubject } from './token/subject-tokens/refresh-token.js';
import { TokenController } from './token/token.controller.js';
import { UserTokens } from './token/user-tokens.js';
import { TransactionChaining } from './transactions/chaining.js';
import { TransactionSubjects } from './transactions/subjects.js';
import { TransactionTokenService } from './transactions/token-service.js';
import { UserInfoController } from './userinfo/userinfo.controller.js';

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
