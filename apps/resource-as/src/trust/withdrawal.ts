import { quote } from '@missionbound/core';
import { type IdJagClaims, isPublic, OAuthError, profileOf, splitScope } from '@missionbound/oauth';
import { requireTrustedClient, requireTrustedOrigin } from '../policy/issuer-checks.js';
import type { LocalPolicy } from '../policy/local-policy.js';
import { localUserOf } from '../policy/local-user.js';
import { purposeOf, requireAllowedPurpose } from '../policy/purposes.js';
import { ASSERTION_GRANTS, type ResourceAsConfig } from '../settings/config.js';
import { type IssuerTrust } from '../settings/trust.js';
import type { TokenBasis } from '../tokens/token-basis.js';
import { type TokenRecord, withIssuerSubject } from '../tokens/token-store.js';

/** The reason why today's settings would not issue a token, or `undefined` if they would. */
export function withdrawalFrom(
  record: TokenRecord,
  config: ResourceAsConfig,
  policy: LocalPolicy,
): string | undefined {
  const trust = config.issuers.find(({ issuer }) => issuer === record.grant_issuer);
  if (!trust) return 'The issuer is not trusted';
  const basis = record.basis ?? presumedBasis(record, trust);
  const grant = grantBehind(record, basis);
  try {
    requireTrustedClient(grant, trust);
    requireTrustedOrigin(grant, trust);
    requireAllowedPurpose(purposeOf(grant), trust);
    return (
      changeOfUser(record, grant, trust) ??
      changeOfIssuer(grant, basis, trust) ??
      changeOfClient(grant, basis, config) ??
      policy.objectionToToken(grant, trust) ??
      (record.basis ? undefined : denialByUnknownName(grant, config))
    );
  } catch (error) {
    if (error instanceof OAuthError) return error.message;
    throw error;
  }
}

/** A grant that asserts just what the token holds, to which the checks of a redemption apply. */
function grantBehind(record: TokenRecord, { names }: TokenBasis): IdJagClaims {
  // The record has the whole chain, beside the digest that the token may have in its place.
  const claims = { ...withIssuerSubject(record), act_chain_digest: undefined };
  // The token's `email_verified` is this server's verdict, and not what the issuer said.
  return { ...claims, ...names, email_verified: names.email_verified, iss: record.grant_issuer };
}

/**
 * An earlier release recorded no basis. Its tokens fail every limit that it did not have, and pass
 * those of its own settings about which the claims say nothing.
 */
function presumedBasis({ claims }: TokenRecord, { jwks_uri }: IssuerTrust): TokenBasis {
  const chained = Boolean(claims.mission && claims.txn);
  return { names: {}, grant_lifetime: Infinity, chained, by_default: false, jwks_uri };
}

function changeOfUser({ claims }: TokenRecord, grant: IdJagClaims, trust: IssuerTrust) {
  const user = localUserOf(grant, trust);
  const changed = (['sub', 'aud_sub', 'email'] as const).find(
    (claim) => claims[claim] !== undefined && claims[claim] !== user[claim],
  );
  return changed && `The issuer is not trusted for the token's ${changed}`;
}

function changeOfIssuer({ iat, exp, scope }: IdJagClaims, basis: TokenBasis, trust: IssuerTrust) {
  const { max_grant_lifetime = Infinity, access_token_lifetime = Infinity } = trust;
  if (basis.jwks_uri !== trust.jwks_uri) return 'The issuer has another jwks_uri';
  if (basis.chained && !trust.allow_transaction_chaining) {
    return 'The issuer is not trusted for Transaction Token chaining';
  }
  if (basis.grant_lifetime > max_grant_lifetime) return 'The grant exceeds max_grant_lifetime';
  if (exp - iat > access_token_lifetime) return 'The token exceeds access_token_lifetime';
  const lost = splitScope(scope).find((action) => !trust.default_scopes.includes(action));
  return basis.by_default && lost ? `${quote(lost)} is not in default_scopes` : undefined;
}

function changeOfClient(
  { client_id, cnf }: IdJagClaims,
  { instance_issuer }: TokenBasis,
  { clients }: ResourceAsConfig,
) {
  const client = clients.find((one) => one.client_id === client_id);
  if (!client || !ASSERTION_GRANTS.some((type) => client.grant_types.includes(type))) {
    return 'The client may not redeem grants';
  }
  const needsKey =
    isPublic(client) ||
    client.tls_client_certificate_bound_access_tokens ||
    profileOf(client).requiresSenderConstraint;
  if (needsKey && !cnf) return 'The client may not hold Bearer tokens';
  if (
    instance_issuer &&
    !client.instance_issuers?.some(({ issuer }) => issuer === instance_issuer)
  ) {
    return `${quote(instance_issuer)} is not among the client's instance_issuers`;
  }
  return undefined;
}

/** Without a basis, nothing shows that the token's user is not the one who is denied. */
function denialByUnknownName(grant: IdJagClaims, { resources }: ResourceAsConfig) {
  const mayBeDenied = resources.some(
    ({ resource, denied_subjects }) =>
      grant.authorization_details?.some((entry) => entry.resource === resource) &&
      denied_subjects.some(({ iss, sub }) => iss === grant.iss && sub === undefined),
  );
  return mayBeDenied ? 'The token is too old to be held against denied_subjects' : undefined;
}
