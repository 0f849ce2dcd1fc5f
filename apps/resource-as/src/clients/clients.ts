import { Cache, ClientAuthenticator, Clock, endpointUrl } from '@missionbound/oauth';
import { InjectConfig, Outbound } from '@missionbound/platform';
import { Injectable } from '@nestjs/common';
import type { Client, ResourceAsConfig } from '../settings/config.js';
import { PATHS } from '../settings/paths.js';

@Injectable()
export class Clients extends ClientAuthenticator<Client> {
  constructor(
    @InjectConfig() settings: ResourceAsConfig,
    cache: Cache,
    clock: Clock,
    { fetch }: Outbound,
  ) {
    const tokenEndpoint = endpointUrl(settings.url, PATHS.token);
    super(settings.clients, { settings, tokenEndpoint, cache, clock, fetch });
  }
}
