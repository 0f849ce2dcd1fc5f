import { quote } from '@missionbound/core';
import { OAuthError, type RequestParameters } from '@missionbound/oauth';
import { Injectable } from '@nestjs/common';
import { Clients } from '../../../clients/clients.js';
import type { Client } from '../../../settings/client.js';
import type { UserGrant } from '../../../stores/grant-store.js';
import { ID_TOKEN, IssuedTokens } from '../../../tokens/issued-tokens.js';

export interface LogoutRequest {
  client?: Client;
  /** The grant of the `id_token_hint`, unless it has ended. The hint's own `sub` may be pairwise. */
  grant?: UserGrant;
  post_logout_redirect_uri?: string;
  state?: string;
}

const invalid = (reason: string) => new OAuthError('invalid_request', reason);

/** The checks of OpenID Connect RP-Initiated Logout 1.0 §2 and §3. */
@Injectable()
export class LogoutRequests {
  constructor(
    private readonly clients: Clients,
    private readonly tokens: IssuedTokens,
  ) {}

  async check(parameters: RequestParameters): Promise<LogoutRequest> {
    const token = parameters.get('id_token_hint');
    // An expired ID Token is accepted as a hint.
    const hint = token ? await this.tokens.open(token, ID_TOKEN, invalid) : undefined;
    const id = parameters.get('client_id') ?? hint?.aud;
    if (hint && hint.aud !== id) throw invalid('The id_token_hint was issued to another client');
    const client = id === undefined ? undefined : this.clients.find(id);
    if (id !== undefined && !client) throw invalid(`There is no client ${quote(id)}`);

    const uri = parameters.get('post_logout_redirect_uri');
    if (uri && !client) {
      throw invalid('A post_logout_redirect_uri needs an id_token_hint or a client_id');
    }
    if (uri && !client?.post_logout_redirect_uris.includes(uri)) {
      throw invalid(`The post_logout_redirect_uri ${quote(uri)} is not registered for this client`);
    }
    const grant = hint && (await this.tokens.findUnrevoked(hint))?.grant;
    return { client, grant, post_logout_redirect_uri: uri, state: parameters.get('state') };
  }
}
