import {
  Cache,
  ClientAuthenticator,
  Clock,
  clientAuthenticationMetadata,
  endpointUrl,
} from '@missionbound/oauth';
import { InjectConfig, Outbound } from '@missionbound/platform';
import { Injectable } from '@nestjs/common';
import type { Client } from '../settings/client.js';
import type { AuthorizationServerConfig } from '../settings/config.js';
import { PATHS } from '../settings/paths.js';

@Injectable()
export class Clients extends ClientAuthenticator<Client> {
  constructor(
    @InjectConfig() private readonly config: AuthorizationServerConfig,
    cache: Cache,
    clock: Clock,
    { fetch }: Outbound,
  ) {
    const tokenEndpoint = endpointUrl(config.url, PATHS.token);
    super(config.clients, { settings: config, tokenEndpoint, cache, clock, fetch });
  }

  /** What the server's metadata says of client authentication and sender constraints. */
  metadata(): object {
    return clientAuthenticationMetadata(this.config, {
      pushed_authorization_request_endpoint: PATHS.par,
      backchannel_authentication_endpoint: PATHS.backchannel,
      token_endpoint: PATHS.token,
      introspection_endpoint: PATHS.introspection,
      revocation_endpoint: PATHS.revocation,
      userinfo_endpoint: PATHS.userinfo,
    });
  }
}
