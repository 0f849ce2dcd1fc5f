import {
  Clock,
  type HttpRequest,
  invalidClient,
  isPublic,
  type RequestParameters,
  tokenTypeOf,
} from '@missionbound/oauth';
import { Form, Incoming, InjectConfig } from '@missionbound/platform';
import { Controller, HttpCode, Post } from '@nestjs/common';
import { Clients } from '../../clients/clients.js';
import { Freshness } from '../../freshness/freshness.js';
import type { ResourceAsConfig } from '../../settings/config.js';
import { asGranted, TokenStore } from '../../tokens/token-store.js';
import { visibleClaims } from './visible-claims.js';

export const INTROSPECTION_PATH = '/introspect';

const INACTIVE = { active: false };

/** RFC 7662. A token that the caller may not see looks like one that does not exist. */
@Controller()
export class IntrospectionController {
  constructor(
    @InjectConfig() private readonly config: ResourceAsConfig,
    private readonly clients: Clients,
    private readonly store: TokenStore,
    private readonly freshness: Freshness,
    private readonly clock: Clock,
  ) {}

  @Post(INTROSPECTION_PATH)
  @HttpCode(200)
  async introspect(@Incoming() request: HttpRequest, @Form() form: RequestParameters) {
    const caller = await this.clients.authenticate(request, form);
    if (isPublic(caller)) throw invalidClient('A public client cannot introspect tokens');
    const record = await this.store.find(form.require('token'));
    const claims = record && visibleClaims(record.claims, caller);
    if (!claims) return INACTIVE;

    // Withdrawing trust in an issuer or an origin ends the tokens that rest on it.
    const trust = this.config.issuers.find(({ issuer }) => issuer === record.grant_issuer);
    const { mission } = claims;
    if (!trust || (mission && !trust.mission_origins.includes(mission.origin))) return INACTIVE;

    const expiry = record.mission_expiry ?? undefined;
    const known =
      mission && (await this.freshness.of(trust.issuer, asGranted(record), { ...mission, expiry }));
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
