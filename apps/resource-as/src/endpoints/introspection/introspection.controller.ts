import { Clock, type RequestParameters, tokenTypeOf } from '@missionbound/oauth';
import { Authenticated, Form, InjectConfig } from '@missionbound/platform';
import { Controller, HttpCode, Post, UseGuards } from '@nestjs/common';
import { IntrospectionGuard } from '../../clients/client.guards.js';
import { Freshness } from '../../freshness/freshness.js';
import type { ResourceAsConfig } from '../../settings/config.js';
import { type Client } from '../../settings/config.js';
import { PATHS } from '../../settings/paths.js';
import { TokenStore, withIssuerSubject } from '../../tokens/token-store.js';
import { visibleClaims } from './visible-claims.js';

const INACTIVE = { active: false };

/** RFC 7662. A token that the caller may not see looks like one that does not exist. */
@Controller()
export class IntrospectionController {
  constructor(
    @InjectConfig() private readonly config: ResourceAsConfig,

    private readonly store: TokenStore,
    private readonly freshness: Freshness,
    private readonly clock: Clock,
  ) {}

  @Post(PATHS.introspection)
  @HttpCode(200)
  @UseGuards(IntrospectionGuard)
  async introspect(@Authenticated() caller: Client, @Form() form: RequestParameters) {
    const record = await this.store.find(form.require('token'));
    const claims = record && visibleClaims(record.claims, caller);
    if (!claims) return INACTIVE;

    // Withdrawing trust in an issuer or an origin ends the tokens that rest on it.
    const trust = this.config.issuers.find(({ issuer }) => issuer === record.grant_issuer);
    const { mission } = claims;
    if (!trust || (mission && !trust.mission_origins.includes(mission.origin))) return INACTIVE;

    const expiry = record.mission_expiry ?? undefined;
    const known =
      mission &&
      (await this.freshness.of(trust.issuer, withIssuerSubject(record), { ...mission, expiry }));
    if (known?.state && known.state !== 'active') {
      return { ...INACTIVE, mission: { ...mission, state: known.state } };
    }
    if (known?.evicted) {
      return { ...INACTIVE, mission: { ...mission, state: known.state }, actor_revoked: true };
    }
    if (claims.exp <= this.clock.seconds()) return INACTIVE;
    return {
      active: true,
      token_type: tokenTypeOf(claims.cnf),
      ...claims,
      mission: mission && { ...mission, ...known },
    };
  }
}
