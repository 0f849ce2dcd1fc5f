import { randomUUID } from 'node:crypto';
import { JWT_TYPES, signingAlgorithmOf, signingProblemOf } from '@missionbound/oauth/portable';
import { importJWK, type JWK, SignJWT } from 'jose';

/** What one Client Instance Assertion must say. */
export interface AssertionRequest {
  /** Its `sub`. */
  name: string;
  /** Its `cnf.jkt`: the thumbprint of the sub-agent's key. */
  jkt: string;
  /** Its `aud`: the authorization server that will be shown it. */
  audience: string;
  /** The agent's id at that server. */
  client_id: string;
}

/** Gives a new assertion each time. */
export type AssertionSource = (request: AssertionRequest) => string | Promise<string>;

/**
 * One of the client's `instance_issuers` with its private key, or a function that gets assertions
 * from it.
 */
export type InstanceIssuer = { iss: string; jwk: JWK } | AssertionSource;

const LIFETIME = '5m';

/** Signs whatever it is asked to. Check a request from another process before passing it on. */
export function assertionSigner(issuer: InstanceIssuer): AssertionSource {
  if (typeof issuer === 'function') return issuer;
  if (!issuer?.iss || !issuer.jwk) {
    throw new TypeError('The instance_issuer must be a function, or an iss and a private jwk');
  }
  const { iss, jwk } = issuer;
  const problem = signingProblemOf(jwk);
  if (problem)
    throw new TypeError(`The instance_issuer needs a private jwk that can sign: ${problem}`);
  const alg = signingAlgorithmOf(jwk);
  return async ({ name, jkt, audience, client_id }) =>
    new SignJWT({ iss, sub: name, aud: audience, client_id, cnf: { jkt }, jti: randomUUID() })
      .setProtectedHeader({ alg, kid: jwk.kid, typ: JWT_TYPES.clientInstance })
      .setIssuedAt()
      .setExpirationTime(LIFETIME)
      .sign(await importJWK(jwk, alg));
}
