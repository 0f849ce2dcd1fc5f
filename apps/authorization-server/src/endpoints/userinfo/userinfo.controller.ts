import { Authenticated, InjectConfig } from '@missionbound/platform';
import { Controller, Get, HttpCode, Post, UseGuards } from '@nestjs/common';
import { Clients } from '../../clients/clients.js';
import { subjectFor } from '../../clients/pairwise.js';
import type { AuthorizationServerConfig } from '../../settings/config.js';
import { PATHS } from '../../settings/paths.js';
import { type UserInfoCaller, UserInfoGuard } from './userinfo.guard.js';
import { UserInfoVerifier } from './userinfo-verifier.js';

/** OpenID Connect Core §5.3. */
@Controller(PATHS.userinfo)
@UseGuards(UserInfoGuard)
export class UserInfoController {
  constructor(
    private readonly verifier: UserInfoVerifier,
    private readonly clients: Clients,
    @InjectConfig() private readonly config: AuthorizationServerConfig,
  ) {}

  @Get()
  get(@Authenticated() { claims, grant }: UserInfoCaller): object {
    if (!grant?.openid) {
      throw this.verifier.refusal(403, 'insufficient_scope', 'The grant lacks the scope openid');
    }
    const client = this.clients.find(grant.client_id);
    if (!client) throw this.verifier.invalidToken('The client is no longer registered');
    const sub = subjectFor(client, grant.subject, this.config);
    // An API holds the same bearer token, and must not learn who is behind its pairwise subject.
    if (!claims.cnf && claims.sub !== sub) {
      const reason =
        'This bearer token has a pairwise subject; refresh with the scope openid alone';
      throw this.verifier.refusal(403, 'insufficient_scope', reason);
    }
    // The answer has no more than the ID Token, since the user was not asked to share a profile.
    return { sub, tenant: grant.tenant };
  }

  @Post()
  @HttpCode(200)
  post(@Authenticated() caller: UserInfoCaller): object {
    return this.get(caller);
  }
}
