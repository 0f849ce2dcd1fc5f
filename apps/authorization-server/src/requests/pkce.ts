import { sha256 } from '@missionbound/core';
import { OAuthError, type RequestParameters, secretsMatch } from '@missionbound/oauth';

/** RFC 7636 §4.6. */
export function matchesChallenge(parameters: RequestParameters, challenge: string): boolean {
  const verifier = parameters.get('code_verifier') ?? '';
  if (/^[\w.~-]{43,128}$/.test(verifier)) return secretsMatch(sha256(verifier), challenge);
  throw new OAuthError(
    'invalid_grant',
    'The code_verifier must be 43 to 128 unreserved characters',
  );
}
