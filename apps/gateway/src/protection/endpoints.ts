import { quote } from '@missionbound/core';
import { endpointUrl, notFound } from '@missionbound/oauth';
import { InjectConfig, Logger } from '@missionbound/platform';
import type { ProtectedResource } from '@missionbound/resource';
import { Protection } from '@missionbound/resource-service';
import { Injectable } from '@nestjs/common';
import type { GatewayConfig } from '../settings/config.js';
import type { EndpointSettings } from '../settings/endpoint.js';
import { actionsOfHttp, type HttpApiSettings } from '../settings/http.js';
import { actionsOfMcp, type McpEndpointSettings } from '../settings/mcp.js';
import { httpPath, mcpPath } from '../settings/paths.js';

/** An MCP endpoint or an HTTP API, with the resource that checks its callers. */
export interface Endpoint<Settings> {
  name: string;
  settings: Settings;
  resource: ProtectedResource;
  logger: Logger;
}

@Injectable()
export class Endpoints {
  readonly mcp = new Map<string, Endpoint<McpEndpointSettings>>();
  readonly http = new Map<string, Endpoint<HttpApiSettings>>();

  constructor(
    @InjectConfig() { url, mcp, http }: GatewayConfig,
    private readonly protection: Protection,
    private readonly logger: Logger,
  ) {
    for (const [name, settings] of Object.entries(mcp)) {
      const resource = endpointUrl(url, mcpPath(name));
      this.mcp.set(name, this.protect(name, settings, resource, actionsOfMcp(settings)));
    }
    for (const [name, settings] of Object.entries(http)) {
      const resource = settings.resource ?? endpointUrl(url, httpPath(name));
      this.http.set(name, this.protect(name, settings, resource, actionsOfHttp(settings)));
    }
  }

  private protect<Settings extends EndpointSettings>(
    name: string,
    settings: Settings,
    resource: string,
    actions: string[],
  ): Endpoint<Settings> {
    const { title = name, constraints } = settings;
    const definition = { resource, name: title, actions, constraints };
    const { protection, logger } = this;
    return { name, settings, resource: protection.protect(definition, settings), logger };
  }
}

/** Finds what a request's path names, or refuses the request with 404. */
export function named<Found>(all: ReadonlyMap<string, Found>, name: string): Found {
  const found = all.get(name);
  if (found) return found;
  throw notFound(`This gateway serves nothing as ${quote(name)}`);
}
