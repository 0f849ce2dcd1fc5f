import { evictionNames, type RequestParameters } from '@missionbound/oauth';
import { Authenticated, Form, InjectConfig, KeyRing } from '@missionbound/platform';
import { Controller, HttpCode, Post, UseGuards } from '@nestjs/common';
import { subjectFor } from '../../clients/pairwise.js';
import type { Client } from '../../settings/client.js';
import type { AuthorizationServerConfig } from '../../settings/config.js';
import { PATHS } from '../../settings/paths.js';
import { ActorChains } from '../../tokens/actor-chains.js';
import { IssuedTokens } from '../../tokens/issued-tokens.js';
import { type PresentedToken, PresentedTokens } from '../../tokens/presented-tokens.js';
import { RefreshTokens } from '../../tokens/refresh-tokens.js';
import { TokenMissions } from '../../tokens/token-missions.js';
import { accessTokenView, idJagView } from './audience-view.js';
import { IntrospectionGuard } from './introspection.guard.js';

const INACTIVE = { active: false };

/** RFC 7662. A token that the caller may not see gets the same answer as an unknown one. */
@Controller()
export class IntrospectionController {
  constructor(
    private readonly presented: PresentedTokens,
    private readonly tokens: IssuedTokens,
    private readonly refreshTokens: RefreshTokens,
    private readonly missions: TokenMissions,
    private readonly chains: ActorChains,
    private readonly keys: KeyRing,
    @InjectConfig() private readonly config: AuthorizationServerConfig,
  ) {}

  @Post(PATHS.introspection)
  @HttpCode(200)
  @UseGuards(IntrospectionGuard)
  async introspect(
    @Authenticated() caller: Client,

    @Form() form: RequestParameters,
  ): Promise<object> {
    const token = await this.presented.recognize(form.require('token'));
    const seen = token && this.viewOf(token, caller, form.get('audience'));
    if (!token || !seen?.view) return INACTIVE;

    const { view, expired, mission_id, ...held } = seen;
    const {
      usable = true,
      evicted,
      mission,
    } = mission_id ? await this.missions.of({ mission_id, ...held }) : {};
    if (!usable) return { ...INACTIVE, mission, actor_revoked: evicted };
    if (expired) return INACTIVE;
    const act =
      'grant' in token && 'claims' in token && token.grant
        ? await this.chains.of(token.claims, token.grant)
        : undefined;
    return { active: true, ...view, ...(act && { act }), grant_id: undefined, mission };
  }

  private viewOf(token: PresentedToken, caller: Client, asked: string | undefined) {
    const own = token.owner === caller.client_id;
    if (token.type === 'id_token') return undefined;
    if (token.type === 'refresh_token') {
      const { subject, client_id, tenant, mission_id } = token.grant;
      const sub = subjectFor(caller, subject, this.config);
      const view = own
        ? { iss: this.keys.issuer, sub, client_id, tenant, aud_tenant: tenant }
        : undefined;
      const holder = evictionNames({ act: token.grant.delegate?.act });
      return {
        view,
        mission_id,
        tenant,
        holder,
        expired: this.refreshTokens.isReplaced(token.grant),
      };
    }

    const { claims } = token;
    const { audiences = [], tenants = [] } = caller.serves ?? {};
    const inTenant = tenants.some((tenant) => tenant === claims.tenant);
    const maySee = (audience: string) => own || (inTenant && audiences.includes(audience));
    return {
      view: (token.type === 'id_jag' ? idJagView : accessTokenView)(claims, { maySee, asked }),
      mission_id: token.grant?.mission_id ?? claims.mission?.id,
      known_as: claims.mission?.id,
      holder: evictionNames(claims),
      tenant: claims.tenant,
      expired: this.tokens.hasExpired(claims),
    };
  }
}
