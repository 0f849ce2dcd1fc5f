import { type HttpRequest, OAuthError, type RequestParameters } from '@missionbound/oauth';
import { Form, Incoming } from '@missionbound/platform';
import { Controller, HttpCode, Post } from '@nestjs/common';
import { Clients } from '../../clients/clients.js';
import { TokenStore } from '../../tokens/token-store.js';

export const REVOCATION_PATH = '/revoke';

/** RFC 7009. It ends one token, and neither its Mission nor the single use of its grant. */
@Controller()
export class RevocationController {
  constructor(
    private readonly clients: Clients,
    private readonly store: TokenStore,
  ) {}

  @Post(REVOCATION_PATH)
  @HttpCode(200)
  async revoke(@Incoming() request: HttpRequest, @Form() form: RequestParameters): Promise<void> {
    const client = await this.clients.authenticate(request, form);
    const token = form.require('token');
    const record = await this.store.find(token);
    // RFC 7009 §2.2: a token that is unknown or already revoked is a success.
    if (!record) return;
    if (record.claims.client_id !== client.client_id) {
      throw new OAuthError('invalid_request', 'The token was issued to another client');
    }
    await this.store.revoke(token);
  }
}
