import {
  ACCESS_TOKEN,
  asList,
  type ChainClaims,
  type JwtKind,
  OAuthError,
  type RequestParameters,
  TOKEN_TYPES,
  type TokenRequest,
  TXN_TOKEN,
} from '@missionbound/oauth';
import { InjectConfig } from '@missionbound/platform';
import { Injectable } from '@nestjs/common';
import { Clients } from '../../../clients/clients.js';
import type { Client } from '../../../settings/client.js';
import type { AuthorizationServerConfig } from '../../../settings/config.js';
import { ReferenceTokens } from '../../../stores/reference-tokens.js';
import { ActorChains } from '../../../tokens/actor-chains.js';
import { IssuedTokens, type OwnClaims } from '../../../tokens/issued-tokens.js';
import { invalidSubject } from '../subject-tokens/subject-token-type.js';
import type { Workload } from './workload.js';

/**
 * Checks the tokens that a workload presents. They were issued to others, so the workload is not
 * asked to prove their keys.
 */
@Injectable()
export class TransactionSubjects {
  constructor(
    private readonly tokens: IssuedTokens,
    private readonly references: ReferenceTokens,
    private readonly chains: ActorChains,
    private readonly clients: Clients,
    @InjectConfig() private readonly config: AuthorizationServerConfig,
  ) {}

  async accessToken({ parameters }: TokenRequest<Client>, workload: Workload) {
    const jwt = await this.references.resolve(offered(parameters, TOKEN_TYPES.accessToken));
    const claims = await this.tokens.open(jwt, ACCESS_TOKEN, invalidSubject);
    if (!asList(claims.aud).some((audience) => workload.audiences.includes(audience))) {
      throw invalidSubject('The access token is meant for no resource that this workload serves');
    }
    return { claims, ...(await this.grantBehind(claims, ACCESS_TOKEN, workload)) };
  }

  async txnToken({ parameters }: TokenRequest<Client>, workload: Workload) {
    const jwt = offered(parameters, TOKEN_TYPES.txnToken);
    const claims = await this.tokens.open(jwt, TXN_TOKEN, invalidSubject);
    if (claims.aud !== this.config.trust_domain) {
      throw invalidSubject('The Txn-Token is meant for another trust domain');
    }
    if (
      !(await this.tokens.findUnrevoked({ jti: claims.tctx.access_token.jti, exp: claims.exp }))
    ) {
      throw invalidSubject('The access token behind the Txn-Token has been revoked');
    }
    return { claims, ...(await this.grantBehind(claims, TXN_TOKEN, workload)) };
  }

  /** The grant, the agent and the actors that a token stands for. The gate checks its expiry. */
  private async grantBehind(
    claims: OwnClaims & ChainClaims,
    { name }: JwtKind<unknown>,
    { tenants }: Workload,
  ) {
    const unrevoked = await this.tokens.findUnrevoked(claims);
    if (!unrevoked) throw invalidSubject(`The ${name} has been revoked`);
    const { grant } = unrevoked;
    if (!grant?.mission_id) throw invalidSubject(`The ${name} was not issued under a Mission`);
    if (!tenants.includes(grant.tenant)) {
      throw invalidSubject(`The ${name} is of a tenant that this workload does not serve`);
    }
    const agent = this.clients.find(grant.client_id);
    if (!agent) throw invalidSubject(`The client of the ${name} is no longer registered`);
    return { grant, agent, act: await this.chains.of(claims, grant) };
  }
}

function offered(parameters: RequestParameters, type: string): string {
  if (parameters.require('subject_token_type') === type) return parameters.require('subject_token');
  const requested = parameters.get('requested_token_type');
  throw new OAuthError(
    'invalid_request',
    `For ${requested} the subject_token_type must be ${type}`,
  );
}
