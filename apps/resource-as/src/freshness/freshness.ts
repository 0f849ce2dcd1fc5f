import {
  type AuthorizationDetail,
  epochSeconds,
  LIMITS,
  type MissionClaim,
  type ReportedState,
  resourcesOf,
} from '@missionbound/core';
import {
  type ActorChain,
  Cache,
  type ChainClaims,
  Clock,
  type Confirmation,
  evictionNames,
  isChainOf,
} from '@missionbound/oauth';
import { InjectConfig, Logger, Outbound } from '@missionbound/platform';
import {
  MissionEventSource,
  type MissionQuery,
  type MissionStateSource,
  MissionStatusSource,
} from '@missionbound/resource';
import { Injectable, type OnApplicationBootstrap, type OnModuleDestroy } from '@nestjs/common';
import { evictedActor, inactiveMission, invalidGrant } from '../refusals/invalid-grant.js';
import type { ResourceAsConfig } from '../settings/config.js';
import type { IssuerTrust } from '../settings/trust.js';

/**
 * What this server knows of a Mission. A member is absent if the freshness model does not reveal
 * it.
 */
export interface KnownMission {
  state?: ReportedState;
  expiry?: string;
  /** Set if the credential's holder, or an actor before it, has been evicted. */
  evicted?: true;
}

interface Credential extends ChainClaims {
  cnf?: Confirmation;
  /** The user as the grant's issuer names them, which is not a local token's own `sub`. */
  sub: string;
  tenant?: string;
  authorization_details?: AuthorizationDetail[];
}

/** Follows Mission state by the freshness model of each trusted issuer. */
@Injectable()
export class Freshness implements OnApplicationBootstrap, OnModuleDestroy {
  private readonly sources: Map<string, MissionStateSource | undefined>;

  constructor(
    @InjectConfig() private readonly config: ResourceAsConfig,
    private readonly outbound: Outbound,
    private readonly cache: Cache,
    private readonly clock: Clock,
    private readonly logger: Logger,
  ) {
    this.sources = new Map(config.issuers.map((trust) => [trust.issuer, this.sourceFor(trust)]));
  }

  /** Throws `Unavailable` when the issuer's model calls for a state and none is fresh enough. */
  async of(issuer: string, credential: Credential, mission: MissionClaim): Promise<KnownMission> {
    const query = this.queryOf(credential, mission);
    const asserted = mission.expiry;
    if (this.hasPassed(asserted)) return { state: 'expired', expiry: asserted };

    const {
      state,
      evicted,
      expiry: reported,
    } = (await this.sources.get(issuer)?.stateOf(query)) ?? {};
    const sooner = reported && (!asserted || epochSeconds(reported) < epochSeconds(asserted));
    const expiry = sooner ? reported.toISOString() : asserted;
    return {
      state: state === 'active' && this.hasPassed(expiry) ? 'expired' : state,
      expiry,
      evicted,
    };
  }

  /** Like `of`, but a stopped Mission or an evicted holder is `invalid_grant`. */
  async requireActive(
    issuer: string,
    credential: Credential,
    mission: MissionClaim,
  ): Promise<KnownMission> {
    const known = await this.of(issuer, credential, mission);
    if (known.state && known.state !== 'active') throw inactiveMission(known.state);
    if (known.evicted) throw evictedActor();
    return known;
  }

  /**
   * A grant's whole actor chain. If the grant has only a digest, Mission Status supplies the chain.
   */
  async chainOf(
    issuer: string,
    grant: Credential & { mission?: MissionClaim },
  ): Promise<ActorChain | undefined> {
    const { act, act_chain_digest: digest, mission } = grant;
    if (digest === undefined) return act;
    const chain =
      mission && (await this.sources.get(issuer)?.chainOf(this.queryOf(grant, mission), digest));
    if (chain && isChainOf(chain, grant)) return chain;
    throw invalidGrant("The grant's actor chain cannot be resolved");
  }

  onApplicationBootstrap(): void {
    for (const stream of this.streams) stream.start();
  }

  async onModuleDestroy(): Promise<void> {
    await Promise.all(this.streams.map((stream) => stream.stop()));
  }

  private queryOf(credential: Credential, mission: MissionClaim): MissionQuery {
    const { tenant, authorization_details = [] } = credential;
    if (tenant === undefined) throw new TypeError('A Mission-bound credential has a tenant');
    const resources = resourcesOf(authorization_details);
    return {
      mission,
      tenant,
      subject: credential.sub,
      resources,
      audience: this.config.url,
      holder: evictionNames(credential),
    };
  }

  /** Compares whole seconds, so that it agrees with a token's `exp`. */
  private hasPassed(expiry: string | undefined): boolean {
    return expiry !== undefined && epochSeconds(expiry) <= this.clock.seconds();
  }

  private get streams(): MissionEventSource[] {
    return [...this.sources.values()].filter((source) => source instanceof MissionEventSource);
  }

  private sourceFor({ issuer, mission_origins, freshness }: IssuerTrust) {
    if (freshness.model === 'assertion' || mission_origins.length === 0) return undefined;
    const options = {
      origins: mission_origins,
      client: { issuer, clientId: freshness.client_id, clientSecret: freshness.client_secret },
      maxStalenessSeconds: freshness.max_staleness_seconds,
      fetch: this.outbound.fetchWithin({ maxResponseBytes: LIMITS.statusBytes }),
      clock: this.clock,
    };
    if (freshness.model === 'status') return new MissionStatusSource(options);
    return new MissionEventSource({
      ...options,
      transmitter: freshness.transmitter,
      eventTypePrefix: freshness.event_type_prefix,
      // The stream is polled, so that this domain need not open an endpoint to the other.
      delivery: { method: 'poll' },
      streamName: `Missions of ${issuer} for ${this.config.url}`,
      cache: this.cache,
      onError: (error) => this.logger.warn('the event stream is not kept up', { issuer, error }),
    });
  }
}
