import type { TokenEndpointResponse } from 'openid-client';
import type { ProofKey } from '../keys/proof-key.js';
import { invalidResponse } from '../servers/explain.js';

export interface AccessToken {
  value: string;
  /** When to get a new token, in milliseconds since the epoch. */
  renewAt: number;
  /** The key that the token is bound to. After a step-up, the Mission's grant has another. */
  key: ProofKey;
}

const ASSUMED_LIFETIME_SECONDS = 60;
const RENEW_AFTER = 0.9;

export function accessTokenOf(
  issuer: string,
  response: TokenEndpointResponse,
  key: ProofKey,
  askedAt = Date.now(),
): AccessToken {
  if (response.token_type !== 'dpop') {
    throw invalidResponse(issuer, "the access token is not bound to the agent's key");
  }
  const lifetimeMs = (response.expires_in ?? ASSUMED_LIFETIME_SECONDS) * 1000;
  return { value: response.access_token, renewAt: askedAt + lifetimeMs * RENEW_AFTER, key };
}
