import type { Call } from '@missionbound/authority-client';
import { readJson, wellKnownUrl } from '@missionbound/oauth';
import { Outbound } from '@missionbound/platform';
import { Injectable } from '@nestjs/common';
import { LRUCache } from 'lru-cache';
import { z } from 'zod';
import { Registry } from '../../registry/registry.js';

/** A page that offers a stop must not wait long for a Person Server. */
const TIMEOUT_MS = 1000;
const metadataSchema = z.object({ auth_token_lifetime: z.int().positive() });

/**
 * How long an AAuth token outlasts a stop. Such a token cannot be revoked, and its Person Server
 * sets its lifetime.
 */
@Injectable()
export class TokenLifetimes {
  /**
   * A server that publishes no lifetime is cached as `Infinity`, so that it is not asked for every
   * page.
   */
  private readonly published = new LRUCache<string, number>({
    max: 100,
    ttl: 60_000,
    fetchMethod: (server) => this.ask(server).catch(() => Infinity),
  });

  constructor(
    private readonly registry: Registry,
    private readonly outbound: Outbound,
  ) {}

  /** The longest lifetime among the tenant's Person Servers, or `null` if that is not known. */
  async aauthTokenSeconds({ tenant }: Call<'aauthTokenSeconds'>): Promise<number | null> {
    const servers = this.registry.personServersOf(tenant);
    const lifetimes = await Promise.all(servers.map((server) => this.published.forceFetch(server)));
    const longest = Math.max(...lifetimes);
    return Number.isFinite(longest) ? longest : null;
  }

  private async ask(server: string): Promise<number> {
    const fetch = this.outbound.fetchWithin({ timeoutMs: TIMEOUT_MS });
    const response = await fetch(wellKnownUrl(server, 'aauth-person.json'));
    return (await readJson(response, metadataSchema, server)).auth_token_lifetime;
  }
}
