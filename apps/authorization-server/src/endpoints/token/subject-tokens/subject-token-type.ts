import {
  type JwtKind,
  keyOf,
  OAuthError,
  type TokenRequest,
  type TokenResponse,
} from '@missionbound/oauth';
import type { Continuing } from '../../../issuance/chain-handles.js';
import type { IssueRequest } from '../../../issuance/issue-request.js';
import type { Client } from '../../../settings/client.js';
import type { IssuedTokens, OwnClaims } from '../../../tokens/issued-tokens.js';

/** The grant that a subject token stands for, and the token's own limits. */
export interface Subject extends Omit<IssueRequest, 'request' | 'narrowing'>, Continuing {
  /** Set for a token that is good for one use. It is spent only if `issue` succeeds. */
  spend?(issue: () => Promise<TokenResponse>): Promise<TokenResponse>;
}

export interface SubjectTokenType {
  readonly type: string;
  /** Checks that the token is ours, is this client's, and is presented by its rightful holder. */
  resolve(token: string, request: TokenRequest<Client>): Promise<Subject>;
}

export const invalidSubject = (reason: string) => new OAuthError('invalid_grant', reason);

/** Opens a JWT of ours and finds its grant. The gate checks its expiry, after the Mission's state. */
export async function resolveJwt<Claims extends OwnClaims>(
  tokens: IssuedTokens,
  token: string,
  kind: JwtKind<Claims>,
  { client, sender }: TokenRequest<Client>,
) {
  const claims = await tokens.open(token, kind, invalidSubject);
  const unrevoked = await tokens.findUnrevoked(claims, keyOf(sender));
  if (!unrevoked) throw invalidSubject(`The ${kind.name} has been revoked`);
  const { grant } = unrevoked;
  if (!grant) throw invalidSubject(`The ${kind.name} was not issued under a Mission`);
  if (grant.client_id !== client.client_id) {
    throw invalidSubject(`The ${kind.name} was issued to another client`);
  }
  return { claims, grant };
}
