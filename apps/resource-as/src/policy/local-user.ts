import { quote, sha256 } from '@missionbound/core';
import type { IdJagClaims } from '@missionbound/oauth';
import { invalidGrant } from '../refusals/invalid-grant.js';
import { prefixOf, type TenantMapping } from '../settings/subjects.js';
import type { IssuerTrust } from '../settings/trust.js';
import { tenantMappingOf } from './issuer-checks.js';
import { type UserNames, userNamesSchema } from './user-names.js';

/** The claims with which a local token names its user. */
export interface LocalUser extends UserNames {
  sub: string;
  aud_tenant: string;
}

const DIGEST = /^usr_[\w-]{43}$/;

/** Resolves a grant's user to a local subject, with the names that its issuer is trusted for. */
export function localUserOf(grant: IdJagClaims, trust: IssuerTrust): LocalUser {
  const mapping = tenantMappingOf(grant, trust);
  const names = userNamesSchema.parse(grant);
  const keepsEmail = trust.keep_claims.includes('email') && !doubtAbout(names, trust, mapping);
  return {
    sub: subjectOf(grant, names, trust, mapping),
    aud_tenant: mapping.aud_tenant,
    ...(trust.keep_claims.includes('aud_sub') && { aud_sub: names.aud_sub }),
    ...(keepsEmail && { email: names.email, email_verified: true }),
  };
}

function subjectOf(
  { iss, tenant, sub }: IdJagClaims,
  names: UserNames,
  trust: IssuerTrust,
  mapping: TenantMapping,
): string {
  const claim = trust.subject_claim;
  // A `sub` is unique only within its issuer and tenant, so the local one covers all three.
  if (claim === 'sub') return `usr_${sha256(JSON.stringify([iss, tenant, sub]))}`;

  const name = names[claim];
  if (!name) {
    throw invalidGrant(
      `The grant has no valid ${claim}, by which this server knows its issuer's users`,
    );
  }
  const doubt = claim === 'email' && doubtAbout(names, trust, mapping);
  if (doubt) throw invalidGrant(doubt);
  const subject = prefixOf(mapping) + name;
  // With an empty prefix, an issuer could otherwise spell the digest of another issuer's user.
  if (DIGEST.test(subject)) {
    throw invalidGrant(`The grant's ${claim} has a form that is kept for other issuers' users`);
  }
  return subject;
}

/** Why the grant's address cannot be relied on, or `undefined` if it can. */
function doubtAbout(
  { email, email_verified }: UserNames,
  { trust_email }: IssuerTrust,
  { email_domains }: TenantMapping,
): string | undefined {
  const domain = email?.split('@')[1];
  if (domain === undefined) return 'The grant has no email';
  if (!(email_verified ?? trust_email)) {
    return "The grant's email is not known to be verified: email_verified must be true";
  }
  if (email_domains.includes(domain)) return undefined;
  return `The issuer is not trusted for this tenant's addresses at ${quote(domain)}`;
}
