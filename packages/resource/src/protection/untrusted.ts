import { quote } from '@missionbound/core/portable';
import type { AccessTokenVerifier, OAuthError } from '@missionbound/oauth/portable';

export function foreignTenant(tokens: AccessTokenVerifier): OAuthError {
  return tokens.invalidToken('The access token is meant for another tenant');
}

export function untrustedOrigin(tokens: AccessTokenVerifier, origin: string): OAuthError {
  return tokens.invalidToken(`The Mission has the origin ${quote(origin)}, which is not trusted`);
}
