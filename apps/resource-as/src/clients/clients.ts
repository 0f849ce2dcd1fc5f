import { Cache, ClientAuthenticator, Clock, endpointUrl } from '@missionbound/oauth';
import { InjectConfig, Outbound } from '@missionbound/platform';
import { Injectable } from '@nestjs/common';
import { TOKEN_PATH } from '../endpoints/token/token.controller.js';
import type { Client, ResourceAsConfig } from '../settings/config.js';

@Injectable()
export class Clients extends ClientAuthenticator<Client> {
  constructor(
    @InjectConfig() settings: ResourceAsConfig,
    cache: Cache,
    clock: Clock,
    { fetch }: Outbound,
  ) {
    const tokenEndpoint = endpointUrl(settings.url, TOKEN_PATH);
    super(settings.clients, { settings, tokenEndpoint, cache, clock, fetch });
  }
}
