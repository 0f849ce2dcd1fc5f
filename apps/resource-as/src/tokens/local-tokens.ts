import {
  type AuthorizationDetail,
  actionsOf,
  needsDecisionAt,
  resourcesOf,
} from '@missionbound/core';
import {
  type AccessTokenClaims,
  Clock,
  type Confirmation,
  chainClaims,
  type IdJagClaims,
  JWT_TYPES,
  oneOrList,
  randomId,
  type TokenResponse,
  tokenTypeOf,
  transactionIdOf,
} from '@missionbound/oauth';
import { InjectConfig, KeyRing } from '@missionbound/platform';
import { Injectable } from '@nestjs/common';
import type { LocalUser } from '../policy/local-user.js';
import type { ResourceAsConfig } from '../settings/config.js';
import type { IssuerTrust } from '../settings/trust.js';
import { carriedContext } from './carried-context.js';
import type { TokenBasis } from './token-basis.js';
import { TokenStore } from './token-store.js';

/** A grant that passed every check, and what the checks decided. */
export interface Redemption {
  grant: IdJagClaims;
  trust: IssuerTrust;
  basis: TokenBasis;
  user: LocalUser;
  authority: AuthorizationDetail[];
  cnf: Confirmation | undefined;
  notAfter: number;
}

/** Issues RFC 9068 access tokens. There is no refresh token: the client gets another ID-JAG. */
@Injectable()
export class LocalTokens {
  constructor(
    @InjectConfig() private readonly config: ResourceAsConfig,
    private readonly keys: KeyRing,
    private readonly store: TokenStore,
    private readonly clock: Clock,
  ) {}

  /** Gives `undefined` if the grant has already been spent. */
  async issue(redemption: Redemption): Promise<TokenResponse | undefined> {
    const claims = this.claimsOf(redemption);
    const token = await this.keys.sign(JWT_TYPES.accessToken, claims);
    // The record keeps the whole chain, for introspection.
    const { grant, basis } = redemption;
    if (!(await this.store.record(token, { ...claims, act: grant.act }, grant, basis)))
      return undefined;
    return {
      access_token: token,
      token_type: tokenTypeOf(claims.cnf),
      expires_in: claims.exp - claims.iat,
      scope: claims.scope,
      resource: claims.aud,
      mission: claims.mission,
      authorization_details: claims.authorization_details,
    };
  }

  private claimsOf({
    grant,
    trust,
    user,
    authority,
    cnf,
    notAfter,
  }: Redemption): AccessTokenClaims {
    const iat = this.clock.seconds();
    const { access_token_lifetime: forIssuer = Infinity } = trust;
    return {
      iss: this.config.url,
      ...user,
      // RFC 9493 §4.1: the same user, as the issuer of the grant knows them.
      sub_id: { format: 'iss_sub', iss: grant.iss, sub: grant.sub },
      aud: oneOrList(resourcesOf(authority)),
      client_id: grant.client_id,
      jti: randomId('at'),
      iat,
      exp: Math.min(iat + this.config.access_token_lifetime, iat + forIssuer, notAfter),
      scope: actionsOf(authority).join(' '),
      authorization_details: authority,
      needs_decision: needsDecisionAt(resourcesOf(authority), grant.needs_decision),
      mission: grant.mission && { id: grant.mission.id, origin: grant.mission.origin },
      tenant: grant.tenant,
      cnf,
      auth_time: grant.auth_time,
      acr: grant.acr,
      amr: grant.amr,
      ...chainClaims(grant.act, this.config.inline_depth),
      txn: transactionIdOf(grant),
      client_context: carriedContext(grant),
    };
  }
}
