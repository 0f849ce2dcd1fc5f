import {
  certificateThumbprintOf,
  DpopVerifier,
  type HttpRequest,
  keyOf,
  OAuthError,
  type RequestParameters,
} from '@missionbound/oauth';
import { Authenticated, Form, Incoming } from '@missionbound/platform';
import { Controller, HttpCode, Post, UseGuards } from '@nestjs/common';
import { AuthorizationRequests } from '../../requests/authorization-requests.js';
import { PolledRequests } from '../../requests/polled-requests.js';
import type { Client } from '../../settings/client.js';
import { PATHS } from '../../settings/paths.js';
import { GrantStore } from '../../stores/grant-store.js';
import { PolledRequestStore } from '../../stores/polled-request-store.js';
import { isRequestUri, RequestStore } from '../../stores/request-store.js';
import { IssuedTokens } from '../../tokens/issued-tokens.js';
import { PresentedTokens } from '../../tokens/presented-tokens.js';
import { ClientGuard } from '../authentication/client.guard.js';

const notYours = () => new OAuthError('invalid_request', 'The token was issued to another client');

/**
 * RFC 7009. Revoking a refresh token ends its grant and the grant's other tokens, but not the
 * Mission. Revoking a `request_uri`, a deferred code or an `auth_req_id` withdraws its request.
 */
@Controller()
export class RevocationController {
  constructor(
    private readonly presented: PresentedTokens,
    private readonly grants: GrantStore,
    private readonly tokens: IssuedTokens,
    private readonly polledRequestStore: PolledRequestStore,
    private readonly polledRequests: PolledRequests,
    private readonly requestStore: RequestStore,
    private readonly authorizationRequests: AuthorizationRequests,
    private readonly dpop: DpopVerifier,
  ) {}

  @Post(PATHS.revocation)
  @HttpCode(200)
  @UseGuards(ClientGuard)
  async revoke(
    @Authenticated() client: Client,
    @Incoming() request: HttpRequest,
    @Form() form: RequestParameters,
  ): Promise<void> {
    const value = form.require('token');
    const pushed = isRequestUri(value) && (await this.requestStore.find(value));
    if (pushed) {
      if (pushed.request.client_id !== client.client_id) throw notYours();
      await this.requireKey(pushed.request.dpop_jkt, request);
      return this.authorizationRequests.withdraw(client, pushed);
    }
    const token = await this.presented.recognize(value);
    if (!token) return this.abandon(value, client, request);
    if (token.owner !== client.client_id) throw notYours();
    if (token.type === 'refresh_token') await this.grants.revoke(token.grant.id);
    else await this.tokens.revoke(token.claims);
  }

  private async abandon(code: string, client: Client, request: HttpRequest): Promise<void> {
    const polled = await this.polledRequestStore.find(code);
    if (!polled) return;
    if (polled.client_id !== client.client_id) throw notYours();
    await this.requireKey(polled.jkt, request);
    await this.polledRequests.abandon(code, polled);
  }

  private async requireKey(jkt: string | undefined, request: HttpRequest): Promise<void> {
    const certificate = certificateThumbprintOf(request);
    const shown = [
      (await this.dpop.verify(request))?.jkt,
      certificate && keyOf({ 'x5t#S256': certificate }),
    ];
    if (jkt && !shown.includes(jkt)) {
      throw new OAuthError(
        'invalid_request',
        'The request is bound to a key; send a DPoP proof of that key, or its certificate',
      );
    }
  }
}
