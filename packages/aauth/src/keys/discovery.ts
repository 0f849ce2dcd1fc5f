import { type Fetch, RemoteIssuer, type TrustedIssuer } from '@missionbound/oauth/portable';
import { errors, type JWTVerifyGetKey } from 'jose';
import {
  DWK,
  type IdentifierOptions,
  type Party,
  requireServerIdentifier,
} from '../protocol/identifiers.js';

/** The AAuth draft forbids fetching an issuer's keys more than once a minute. */
const KEY_REFETCH_SECONDS = 60;
const OTHER_NAME: Record<string, string> = { EdDSA: 'Ed25519', Ed25519: 'EdDSA' };

/** A party that configuration names, found at `{issuer}/.well-known/{dwk}` when first needed. */
export function discover(
  party: Party,
  issuer: string,
  options: IdentifierOptions & { fetch?: Fetch } = {},
): RemoteIssuer {
  return new RemoteIssuer(requireServerIdentifier(issuer, options), {
    wellKnown: DWK[party],
    fetch: options.fetch,
    keyRefetchSeconds: KEY_REFETCH_SECONDS,
  });
}

/** A key that is published as `EdDSA` also serves for `Ed25519`, and the reverse. */
export function underBothNames(trusted: TrustedIssuer): TrustedIssuer {
  const keys: JWTVerifyGetKey = async (header, token) => {
    try {
      return await trusted.keys(header, token);
    } catch (error) {
      const alg = OTHER_NAME[header.alg];
      if (!alg || !(error instanceof errors.JWKSNoMatchingKey)) throw error;
      return trusted.keys({ ...header, alg }, token);
    }
  };
  return { issuer: trusted.issuer, keys };
}
