import { OAuthError } from '@missionbound/oauth';
import { InjectConfig, queryOf } from '@missionbound/platform';
import { type ExecutionContext, Injectable } from '@nestjs/common';
import type { FastifyReply, FastifyRequest } from 'fastify';
import type { AuthorizationServerConfig } from '../../../settings/config.js';
import { PageGuard } from '../../routing/page-guard.js';
import { Sessions } from '../../sessions/sessions.js';
import {
  type ProviderCallback,
  type UpstreamSignIn,
  UpstreamSignIns,
} from '../relying-party/upstream-sign-ins.js';

/** A provider's callback, with the sign-in that the same browser began. */
export interface ExpectedCallback {
  callback: ProviderCallback;
  upstream: UpstreamSignIn;
}

/** Admits a provider's callback only in the browser that began the sign-in. */
@Injectable()
export class CallbackGuard extends PageGuard<ExpectedCallback> {
  constructor(
    private readonly sessions: Sessions,
    private readonly upstreamSignIns: UpstreamSignIns,
    @InjectConfig() private readonly config: AuthorizationServerConfig,
  ) {
    super();
  }

  protected async admit(reply: FastifyReply, context: ExecutionContext): Promise<ExpectedCallback> {
    const request = context
      .switchToHttp()
      .getRequest<FastifyRequest<{ Params: { tenant: string } }>>();
    const answer = queryOf(request);
    const browser = await this.sessions.browserOf(reply);
    const state = answer.require('state');
    const provider = this.config.identity_providers.find(
      ({ tenant }) => tenant === request.params.tenant,
    );
    if (!provider) throw unknownSignIn();
    const callback = { browser, provider, state, query: request.url.replace(/^[^?]*/, '') };
    const upstream = await this.upstreamSignIns.find(callback);
    if (!upstream) throw unknownSignIn();
    return { callback, upstream };
  }
}

function unknownSignIn(): OAuthError {
  return new OAuthError(
    'access_denied',
    'This sign-in is over, or began in another browser. Go back and start again.',
  );
}
