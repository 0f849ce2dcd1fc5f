import {
  type AccessTokenClaims,
  AccessTokenVerifier,
  Clock,
  DpopVerifier,
  type HttpRequest,
  type OAuthError,
} from '@missionbound/oauth';
import { Injectable } from '@nestjs/common';
import type { MissionFilter } from '../../model/mission/mission.js';
import { Registry } from '../../registry/registry.js';

export const MISSION_API_SCOPES = [
  'missions.manage',
  'missions.self',
  'missions.audit',
  'missions.status',
  'missions.decide',
] as const;

const ROLES = {
  'missions.manage': 'operator',
  'missions.audit': 'auditor',
  'missions.self': 'agent',
} as const;
type Scope = keyof typeof ROLES;

export interface MissionApiCaller {
  role: (typeof ROLES)[Scope];
  client_id: string;
  filter: MissionFilter;
}

export interface StatusCaller {
  client_id: string;
  audiences: string[];
  tenants: string[];
}

/** An API that asks the decision point, or an agent that asks about its own side effects. */
export interface Enforcer extends StatusCaller {
  /** Its name among the clients of all issuers, which its reservations keep. */
  holder: string;
  agent?: MissionFilter;
}

/** Works out who calls the Mission API from a projection issuer's `client_credentials` token. */
@Injectable()
export class ServiceTokens {
  private readonly tokens: AccessTokenVerifier;

  constructor(
    private readonly registry: Registry,
    dpop: DpopVerifier,
    clock: Clock,
  ) {
    const { issuers, origin } = registry;
    this.tokens = new AccessTokenVerifier({ issuers, audience: origin, dpop, clock });
  }

  manager(request: HttpRequest): Promise<MissionApiCaller> {
    return this.holderOf(request, 'missions.manage', 'missions.self');
  }

  reader(request: HttpRequest): Promise<MissionApiCaller> {
    return this.holderOf(request, 'missions.manage', 'missions.audit', 'missions.self');
  }

  auditor(request: HttpRequest): Promise<MissionApiCaller> {
    return this.holderOf(request, 'missions.audit');
  }

  private async holderOf(request: HttpRequest, ...scopes: Scope[]): Promise<MissionApiCaller> {
    return this.managerOf(await this.serviceToken(request), scopes);
  }

  private managerOf(claims: AccessTokenClaims, scopes: Scope[]): MissionApiCaller {
    const role = ROLES[this.tokens.requireScope(claims, ...scopes)];
    const { iss: issuer, client_id, tenant } = claims;
    if (tenant === undefined || !this.registry.speaksFor(issuer, tenant)) {
      throw this.tokens.invalidToken("The access token's issuer is not registered for its tenant");
    }
    const own = { tenant, issuer: this.registry.homeOf(issuer) };
    if (role === 'agent') return { role, client_id, filter: { ...own, client_id } };
    return { role, client_id, filter: this.registry.overseesTenants(issuer) ? { tenant } : own };
  }

  async statusCaller(request: HttpRequest): Promise<StatusCaller> {
    const claims = await this.serviceToken(request);
    this.tokens.requireScope(claims, 'missions.status');
    return this.servedBy(claims);
  }

  async enforcer(request: HttpRequest): Promise<Enforcer> {
    const claims = await this.serviceToken(request);
    const scope = this.tokens.requireScope(claims, 'missions.decide', 'missions.self');
    const agent = scope === 'missions.self' ? this.managerOf(claims, [scope]).filter : undefined;
    return { ...this.servedBy(claims), holder: this.nameOf(claims), agent };
  }

  /** Whoever made a reservation may settle it, and so may an operator who reaches its Mission. */
  async settler(
    request: HttpRequest,
  ): Promise<{ client_id: string; holder: string; operates?: MissionFilter }> {
    const claims = await this.serviceToken(request);
    const scope = this.tokens.requireScope(
      claims,
      'missions.manage',
      'missions.decide',
      'missions.self',
    );
    const operates =
      scope === 'missions.manage' ? this.managerOf(claims, [scope]).filter : undefined;
    return { client_id: claims.client_id, holder: this.nameOf(claims), operates };
  }

  private nameOf({ iss, client_id }: AccessTokenClaims): string {
    return JSON.stringify([this.registry.homeOf(iss), client_id]);
  }

  private servedBy(claims: AccessTokenClaims): StatusCaller {
    const { audiences = [], tenants = [] } = claims.serves ?? {};
    return {
      client_id: claims.client_id,
      audiences,
      tenants: tenants.filter((tenant) => this.registry.speaksFor(claims.iss, tenant)),
    };
  }

  forbidden(reason: string): OAuthError {
    return this.tokens.refusal(403, 'insufficient_scope', reason);
  }

  private async serviceToken(request: HttpRequest): Promise<AccessTokenClaims> {
    const { claims } = await this.tokens.verify(request);
    if (claims.mission || claims.sub !== claims.client_id) {
      throw this.tokens.invalidToken('The Mission API takes only client_credentials tokens');
    }
    return claims;
  }
}
