import { Cache, Clock } from '@missionbound/oauth';
import { InjectConfig } from '@missionbound/platform';
import { Injectable, type OnModuleDestroy, type OnModuleInit } from '@nestjs/common';
import { Endpoints, named } from '../protection/endpoints.js';
import type { GatewayConfig } from '../settings/config.js';
import { Upstreams } from '../upstreams/upstreams.js';
import type { McpEndpoint } from './serving/endpoint.js';

@Injectable()
export class McpEndpoints implements OnModuleInit, OnModuleDestroy {
  private readonly all = new Map<string, McpEndpoint>();

  constructor(
    @InjectConfig() private readonly config: GatewayConfig,
    private readonly endpoints: Endpoints,
    private readonly upstreams: Upstreams,
    private readonly cache: Cache,
    private readonly clock: Clock,
  ) {}

  of(name: string): McpEndpoint {
    return named(this.all, name);
  }

  /** A gateway without MCP endpoints does not load the SDK. */
  async onModuleInit(): Promise<void> {
    if (this.endpoints.mcp.size === 0) return;
    const { McpEndpoint } = await import('./serving/endpoint.js');
    const { clock, cache, config } = this;
    for (const [name, endpoint] of this.endpoints.mcp) {
      const names = Object.keys(endpoint.settings.upstreams);
      const upstreams = new Map(names.map((own) => [own, this.upstreams.of(name, own)]));
      const joined = { ...endpoint, upstreams, clock };
      this.all.set(name, new McpEndpoint(joined, cache, config.cors_origins));
    }
    await Promise.all(Array.from(this.all.values(), (endpoint) => endpoint.start()));
  }

  /** An open stream would hold up a reload or a stop. Its client opens another. */
  onModuleDestroy(): void {
    for (const endpoint of this.all.values()) endpoint.close();
  }
}
