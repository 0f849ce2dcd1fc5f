import { instead, nearly, quote } from '@missionbound/core';
import type { IdJagClaims } from '@missionbound/oauth';
import { invalidGrant } from '../refusals/invalid-grant.js';
import type { TenantMapping } from '../settings/subjects.js';
import type { IssuerTrust } from '../settings/trust.js';

export function requireTrustedClient(grant: IdJagClaims, trust: IssuerTrust): void {
  if (!trust.clients.includes(grant.client_id)) {
    throw invalidGrant(`The issuer is not trusted for the client ${quote(grant.client_id)}`);
  }
}

export function requireTrustedOrigin({ mission }: IdJagClaims, trust: IssuerTrust): void {
  if (!mission && !trust.allow_without_mission) {
    throw invalidGrant('The grant has no Mission, and its issuer is trusted only for Missions');
  }
  if (mission && !trust.mission_origins.includes(mission.origin)) {
    const { origin } = mission;
    const similar = instead(nearly(trust.mission_origins, origin), origin);
    throw invalidGrant(
      `The issuer is not trusted for the Mission origin ${quote(origin)}${similar}`,
    );
  }
}

export function requireTrustedLifetime({ iat, exp }: IdJagClaims, trust: IssuerTrust): void {
  const { max_grant_lifetime: most = Infinity } = trust;
  if (exp - iat > most) {
    throw invalidGrant(
      `The grant lives for ${exp - iat} seconds, and this issuer's may live for at most ${most}`,
    );
  }
}

/** The local tenant that a grant is for. Configuration decides it; `aud_tenant` must agree. */
export function tenantMappingOf(
  { tenant, aud_tenant }: IdJagClaims,
  trust: IssuerTrust,
): TenantMapping {
  const mapping = trust.tenants.find((entry) => entry.tenant === (tenant ?? null));
  if (!mapping) {
    const which = tenant ? `the tenant ${quote(tenant)}` : 'grants without a tenant';
    throw invalidGrant(`The issuer is not trusted for ${which}`);
  }
  if (aud_tenant !== undefined && aud_tenant !== mapping.aud_tenant) {
    const own = instead([mapping.aud_tenant], aud_tenant);
    throw invalidGrant(
      `The grant's tenant does not belong to the aud_tenant ${quote(aud_tenant)}${own}`,
    );
  }
  return mapping;
}
