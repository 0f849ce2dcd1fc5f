import { quote } from '@missionbound/core';
import { endpointUrl, notFound, type OAuthError } from '@missionbound/oauth';
import { InjectConfig } from '@missionbound/platform';
import type { ProtectedResource } from '@missionbound/resource';
import { type ApiDefinition, Protection } from '@missionbound/resource-service';
import { Injectable } from '@nestjs/common';
import { API_NAMES, type ApiName, type ResourceServerConfig } from '../settings/config.js';

const DEFINITIONS: Record<ApiName, Omit<ApiDefinition, 'resource'>> = {
  docs: {
    name: 'Demo documents',
    actions: ['documents.read', 'documents.write'],
    constraints: { folder: 'exact', classification: 'exact' },
  },
  calendar: {
    name: 'Demo calendar',
    actions: ['calendar.events.read'],
    constraints: { time_window: 'duration' },
  },
  finance: {
    name: 'Demo finance',
    actions: ['query_financials', 'payments.create'],
    constraints: { period: 'exact', geo_bounds: 'allow_deny', data_classification: 'allow_deny' },
  },
  signing: { name: 'Demo signing', actions: ['signatures.request'], constraints: {} },
};

/** One protected resource for each configured API. */
@Injectable()
export class ProtectedApis {
  private readonly resources = new Map<string, ProtectedResource>();

  constructor(@InjectConfig() config: ResourceServerConfig, protection: Protection) {
    for (const name of API_NAMES) {
      const settings = config.apis[name];
      const definition = { ...DEFINITIONS[name], resource: endpointUrl(config.url, `/${name}`) };
      if (settings) this.resources.set(name, protection.protect(definition, settings));
    }
  }

  named(name: string): ProtectedResource {
    const resource = this.resources.get(name);
    if (resource) return resource;
    throw noSuchApi(name);
  }
}

export function noSuchApi(name: string): OAuthError {
  return notFound(`This server has no API ${quote(name)}`);
}
