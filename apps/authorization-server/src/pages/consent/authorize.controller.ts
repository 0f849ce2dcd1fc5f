import { quote } from '@missionbound/core';
import { OAuthError, type RequestParameters, toOAuthError } from '@missionbound/oauth';
import { Form, QueryString, RouteDefaults } from '@missionbound/platform';
import { Controller, Get, Post, Res } from '@nestjs/common';
import type { FastifyReply } from 'fastify';
import { Clients } from '../../clients/clients.js';
import { AuthorizationRequests } from '../../requests/authorization-requests.js';
import { returnAddressOf } from '../../requests/request-checks.js';
import { refuseStrayIntent } from '../../requests/stray-intent.js';
import type { Client } from '../../settings/client.js';
import { PATHS } from '../../settings/paths.js';
import { pageErrors, seeOther } from '../routing/send-page.js';
import { returnToClient } from './request/authorization-response.js';
import { Consent, pathOf } from './request/pending-requests.js';
import { Links } from './request-links.js';

@Controller(PATHS.authorize)
@RouteDefaults({ errors: pageErrors })
export class AuthorizeController {
  constructor(
    private readonly clients: Clients,
    private readonly requests: AuthorizationRequests,
    private readonly consent: Consent,
    private readonly links: Links,
  ) {}

  @Get()
  async authorize(
    @QueryString() query: RequestParameters,
    @Res() reply: FastifyReply,
  ): Promise<void> {
    const uri = query.get('request_uri');
    if (!uri) return this.receive(query, reply);
    refuseStrayIntent(query);
    const pending = await this.consent.find(query.require('client_id'), uri);
    await this.links.open(reply, pending, query);
  }

  /** Ends in a redirect, because a form posted from another site brings no session cookie. */
  @Post()
  async receive(@Form() parameters: RequestParameters, @Res() reply: FastifyReply): Promise<void> {
    const client = this.clientOf(parameters);
    const pushed = parameters.get('request_uri');
    if (pushed) {
      refuseStrayIntent(parameters);
      return seeOther(reply, pathOf({ uri: pushed, client }));
    }

    const address = returnAddressOf(client, parameters);
    try {
      refuseStrayIntent(parameters);
      const { request_uri } = await this.requests.accept(client, parameters);
      seeOther(reply, pathOf({ uri: request_uri, client }));
    } catch (error) {
      const refusal = toOAuthError(error);
      if (refusal.status >= 500) throw refusal;
      returnToClient(reply, address, refusal);
    }
  }

  private clientOf(parameters: RequestParameters): Client {
    const id = parameters.require('client_id');
    const client = this.clients.find(id);
    if (!client) throw new OAuthError('invalid_request', `There is no client ${quote(id)}`);
    return client;
  }
}
