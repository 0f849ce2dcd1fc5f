import { issuerSchema } from '@missionbound/oauth/portable';
import { z } from 'zod';
import { warn } from '../diagnostics/warn.js';
import type { MissionStateSource } from '../mission-state/source.js';

type Partners = Readonly<Record<string, readonly string[]>>;

/** One authorization server, and what its access tokens may speak for. */
export interface IssuerTrust {
  issuer: string;
  /** The tenants of this resource whose data its tokens may reach. */
  tenants: readonly string[];
  /** The `mission.origin` values that its tokens may have. */
  origins: readonly string[];
  /**
   * For each of our tenants, the other tenants whose users may reach it: those that a token may
   * have as `tenant` when ours is its `aud_tenant`. Left out, any may.
   */
  partnerTenants?: Partners;
  /**
   * Set this if the issuer has its own names for users and does not pass on the origin's. A token's
   * subject is then not compared with its Mission's.
   */
  localSubjects?: boolean;
}

export interface TrustByIssuer extends Partial<Record<keyof SharedTrust, undefined>> {
  /** The issuers whose access tokens are accepted, each for its own tenants and origins. */
  trust: readonly IssuerTrust[];
}

/** Every issuer speaks for every tenant and origin. With several issuers, prefer `trust`. */
export interface SharedTrust {
  /** The issuers whose access tokens are accepted. */
  authorizationServers: readonly string[];
  /** The tenants whose data this resource holds. */
  tenants: readonly string[];
  /** See `IssuerTrust.partnerTenants`. */
  partnerTenants?: Partners;
}

interface TrustOptions extends Partial<SharedTrust> {
  trust?: readonly IssuerTrust[];
  tier: string;
  origins?: readonly string[];
  missionState?:
    | Pick<MissionStateSource, 'origins'>
    | readonly Pick<MissionStateSource, 'origins'>[];
  referenceTokens?: { issuer: string };
}

const names = z.array(z.string().min(1));
const partners = z.record(z.string(), z.array(z.string()));

export const trustShape = {
  // An entry is strict, since a misspelt `partnerTenants` would let every partner in.
  trust: z
    .array(
      z.strictObject({
        issuer: issuerSchema,
        tenants: names.min(1),
        origins: names,
        partnerTenants: partners.optional(),
        localSubjects: z.boolean().optional(),
      }),
    )
    .min(1)
    .optional(),
  authorizationServers: z.array(issuerSchema).min(1).optional(),
  tenants: names.min(1).optional(),
  partnerTenants: partners.optional(),
};

/** Either way of stating trust, as one entry for each issuer. */
export function trustOf(options: TrustOptions): readonly IssuerTrust[] {
  const { trust, authorizationServers = [], tenants = [], partnerTenants } = options;
  if (trust) return trust;
  const origins = originsOf(options);
  return authorizationServers.map((issuer) => ({ issuer, tenants, origins, partnerTenants }));
}

/**
 * Checks that trust is stated in only one way, and that each origin in it has a source of state.
 */
export function checkTrust(options: TrustOptions, context: z.RefinementCtx): void {
  const report = (message: string, ...path: (string | number)[]) =>
    context.addIssue({ code: 'custom', path, message });
  const { trust, tier, referenceTokens } = options;

  for (const name of ['authorizationServers', 'tenants', 'partnerTenants', 'origins'] as const) {
    const required = name === 'origins' ? tier === 'RS-A' : name !== 'partnerTenants';
    if (trust && options[name]) report('has no place beside trust, whose entries say it', name);
    if (!trust && required && !options[name]) report('expected this, or trust', name);
  }
  const issuers = trustOf(options).map(({ issuer }) => issuer);
  if (referenceTokens && !issuers.includes(referenceTokens.issuer)) {
    const list = trust ? 'the issuers in trust' : 'authorizationServers';
    report(`expected a client of one of ${list}`, 'referenceTokens');
  }
  for (const [index, { issuer, origins }] of trust?.entries() ?? []) {
    if (issuers.indexOf(issuer) < index) report('is listed twice', 'trust', index, 'issuer');
    for (const [position, origin] of origins.entries()) {
      if (tier === 'RS-A' || originsOf(options).includes(origin)) continue;
      report('expected an origin of missionState', 'trust', index, 'origins', position);
    }
  }
}

/** Shared trust cannot say which of several issuers a tenant, a partner or an origin belongs to. */
export function warnOfSharedTrust(options: TrustOptions & { resource: string }): void {
  const { resource, authorizationServers, tenants, partnerTenants = {} } = options;
  const several = (list: readonly string[] = []) => new Set(list).size > 1;
  const spokenFor = [tenants, originsOf(options), Object.values(partnerTenants).flat()];
  if (!several(authorizationServers) || !spokenFor.some(several)) return;
  warn(
    `At ${resource}, each of authorizationServers can speak for every tenant and Mission origin. Use trust to say which are whose.`,
    { code: 'MISSIONBOUND_SHARED_TRUST' },
  );
}

function originsOf({ missionState, origins = [] }: TrustOptions): readonly string[] {
  return missionState ? [missionState].flat().flatMap((source) => source.origins) : origins;
}
