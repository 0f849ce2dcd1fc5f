import {
  AccessTokenVerifier,
  Clock,
  DpopVerifier,
  evictionNames,
  type HttpRequest,
  headerOf,
  OAuthError,
  type RequestParameters,
} from '@missionbound/oauth';
import { Form, Incoming, InjectConfig, KeyRing } from '@missionbound/platform';
import { Controller, Get, HttpCode, Post } from '@nestjs/common';
import { Clients } from '../../clients/clients.js';
import { subjectFor } from '../../clients/pairwise.js';
import type { AuthorizationServerConfig } from '../../settings/config.js';
import { PATHS } from '../../settings/paths.js';
import { IssuedTokens } from '../../tokens/issued-tokens.js';
import { TokenMissions } from '../../tokens/token-missions.js';

@Controller(PATHS.userinfo)
export class UserInfoController {
  private readonly verifier: AccessTokenVerifier;

  constructor(
    private readonly tokens: IssuedTokens,
    private readonly missions: TokenMissions,
    private readonly clients: Clients,
    @InjectConfig() private readonly config: AuthorizationServerConfig,
    keys: KeyRing,
    dpop: DpopVerifier,
    clock: Clock,
  ) {
    // Any audience: OpenID clients bring the token that they got for their API.
    this.verifier = new AccessTokenVerifier({ issuers: [keys], dpop, clock });
  }

  @Get()
  async get(@Incoming() request: HttpRequest): Promise<object> {
    const { claims } = await this.verifier.verify(request);
    if (claims.act)
      throw this.verifier.refusal(
        403,
        'insufficient_scope',
        "A sub-agent's token does not open UserInfo",
      );
    const standing = await this.tokens.standing(claims);
    if (!standing) throw this.verifier.invalidToken('The access token has been revoked');

    const { grant } = standing;
    if (grant?.mission_id) {
      const {
        usable,
        evicted,
        mission: { state },
      } = await this.missions.of({
        mission_id: grant.mission_id,
        tenant: grant.tenant,
        holder: evictionNames(claims),
      });
      if (evicted) throw this.verifier.invalidToken('The key has been evicted from the Mission');
      if (!usable) {
        throw this.verifier.invalidToken(`The Mission is ${state}`, { mission_state: state });
      }
    }
    if (!grant?.openid) {
      throw this.verifier.refusal(403, 'insufficient_scope', 'The grant lacks the scope openid');
    }
    const client = this.clients.find(grant.client_id);
    if (!client) throw this.verifier.invalidToken('The client is no longer registered');
    const sub = subjectFor(client, grant.subject, this.config);
    // Its API holds the same token, and must not learn who is behind the subject.
    if (!claims.cnf && claims.sub !== sub) {
      const reason =
        'This bearer token has a pairwise subject; refresh with the scope openid alone';
      throw this.verifier.refusal(403, 'insufficient_scope', reason);
    }
    // No more than the ID Token says, since the user was not asked to share a profile.
    return { sub, tenant: grant.tenant };
  }

  @Post()
  @HttpCode(200)
  post(@Incoming() request: HttpRequest, @Form() form: RequestParameters): Promise<object> {
    // RFC 6750 §2.2.
    const token = form.get('access_token');
    if (!token) return this.get(request);
    if (headerOf(request, 'authorization')) {
      throw new OAuthError(
        'invalid_request',
        'Send the access token in the header or the body, not both',
      );
    }
    return this.get({
      ...request,
      headers: { ...request.headers, authorization: `Bearer ${token}` },
    });
  }
}
