import { LIMITS } from '@missionbound/core';
import { Cache, type ClientCredentials, Clock, endpointUrl, notFound } from '@missionbound/oauth';
import { InjectConfig, Logger, Outbound } from '@missionbound/platform';
import {
  type DecisionPoint,
  IntrospectionSource,
  MissionEventSource,
  type MissionStateSource,
  MissionStatusSource,
  type SourceOptions,
} from '@missionbound/resource';
import { Injectable, type OnApplicationBootstrap, type OnModuleDestroy } from '@nestjs/common';
import type { ApiSettings } from '../settings/api.js';
import { PUSH_PATH, type ResourceServiceConfig } from '../settings/mission-state.js';
import { BatchingDecisionPoint } from './batching-decision-point.js';

/** The sources of Mission state and of decisions. All the APIs that use events share one stream. */
@Injectable()
export class MissionSources implements OnApplicationBootstrap, OnModuleDestroy {
  private readonly events?: MissionEventSource;

  constructor(
    @InjectConfig() private readonly config: ResourceServiceConfig,
    private readonly outbound: Outbound,
    private readonly clock: Clock,
    cache: Cache,
    private readonly logger: Logger,
  ) {
    const { url, service_client, transmitter } = config;
    if (!service_client || !transmitter) return;
    this.events = new MissionEventSource({
      ...this.optionsFor(service_client),
      transmitter,
      eventTypePrefix: config.event_type_prefix,
      delivery: { method: 'push', url: endpointUrl(url, PUSH_PATH) },
      streamName: `Missions for ${url}`,
      cache,
      onError: (error) => logger.warn('the event stream is not kept up', { error }),
    });
  }

  /**
   * Introspects with the API's own credentials at its authorization server, or else with the
   * service's.
   */
  introspectionFor(api: ApiSettings): IntrospectionSource | undefined {
    const { introspection, authorization_server: issuer } = api;
    const client = introspection ? { ...introspection, issuer } : this.config.service_client;
    return client?.issuer === issuer ? new IntrospectionSource(this.optionsFor(client)) : undefined;
  }

  sourceFor(
    { mission_state }: ApiSettings,
    introspection?: IntrospectionSource,
  ): MissionStateSource {
    const { service_client } = this.config;
    if (mission_state === 'events' && this.events) return this.events;
    if (mission_state === 'status' && service_client) {
      return new MissionStatusSource(this.optionsFor(service_client));
    }
    if (mission_state === 'introspection' && introspection) return introspection;
    throw new TypeError(`The settings for Mission state by ${mission_state} are missing`);
  }

  requireEvents(): MissionEventSource {
    if (this.events) return this.events;
    throw notFound('This server takes no events');
  }

  decisionPoint(): DecisionPoint {
    const { service_client } = this.config;
    if (!service_client) throw new TypeError('The settings for the decision point are missing');
    return new BatchingDecisionPoint({
      ...this.optionsFor(service_client),
      onUnsettled: (reservation, error) =>
        this.logger.warn('a reservation is left open', { reservation, error }),
    });
  }

  onApplicationBootstrap(): void {
    this.events?.start();
  }

  async onModuleDestroy(): Promise<void> {
    await this.events?.stop();
  }

  private optionsFor(client: ClientCredentials & { issuer: string }): SourceOptions {
    const { issuer, client_id: clientId, client_secret: clientSecret } = client;
    return {
      origins: [this.config.mission_origin],
      client: { issuer, clientId, clientSecret },
      maxStalenessSeconds: this.config.max_staleness_seconds,
      fetch: this.outbound.fetchWithin({ maxResponseBytes: LIMITS.statusBytes }),
      clock: this.clock,
    };
  }
}
