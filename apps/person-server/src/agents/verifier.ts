import { RequestVerifier } from '@missionbound/aauth';
import { Cache, Clock } from '@missionbound/oauth';
import { InjectConfig, Outbound } from '@missionbound/platform';
import { Injectable } from '@nestjs/common';
import { identifiersOf, type PersonServerConfig } from '../settings/config.js';

/** Checks signed requests and AAuth tokens against the parties that the settings trust. */
@Injectable()
export class Verifier extends RequestVerifier {
  constructor(
    @InjectConfig() config: PersonServerConfig,
    cache: Cache,
    clock: Clock,
    { fetch }: Outbound,
  ) {
    super({
      ...identifiersOf(config),
      identifier: config.url,
      agentProviders: config.agent_providers.map(({ issuer }) => issuer),
      resources: config.resources,
      accessServers: config.access_servers,
      requireContentDigest: config.require_content_digest,
      cache,
      clock,
      fetch,
    });
  }
}
