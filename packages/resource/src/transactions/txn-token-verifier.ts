import { actionsOf, resolveResource } from '@missionbound/core/portable';
import {
  AccessTokenVerifier,
  type AccessTokenVerifierOptions,
  type HttpRequest,
  OAuthError,
  TXN_TOKEN,
  type VerifiedAccessToken,
  verifyJwt,
} from '@missionbound/oauth/portable';

type Options = AccessTokenVerifierOptions & { trustDomain: string; resource: string };

/**
 * Verifies the `Txn-Token` header, and returns its authority at one resource in the shape of an
 * access token.
 */
export class TxnTokenVerifier extends AccessTokenVerifier {
  constructor(private readonly expected: Options) {
    super(expected);
  }

  override async verify({ headers }: HttpRequest): Promise<VerifiedAccessToken> {
    const { issuers, trustDomain: audience, resource, clock } = this.expected;
    const refuse = (reason: string) => this.invalidToken(reason);
    const token = headers['txn-token'];
    // Repeated headers arrive joined by commas.
    if (!token || typeof token !== 'string' || token.includes(',')) {
      throw refuse('Send exactly one Txn-Token in the Txn-Token header');
    }
    const now = clock.now();
    const claims = await verifyJwt(token, TXN_TOKEN, { issuers, audience, now, refuse });

    // The token's `scope` is not used, as it also has the actions of other resources and domains.
    const { mission, authorization_details, access_token } = claims.tctx;
    const own = authorization_details.filter((entry) =>
      resolveResource(entry.resource, [resource]),
    );
    if (own.length === 0) {
      throw this.refusal(403, 'insufficient_scope', 'The Txn-Token has nothing for this resource');
    }
    const authority = { authorization_details: own, scope: actionsOf(own).join(' ') };
    // No proof of this key is required here. `cnf` is set only so that the first caller's eviction
    // is noticed.
    return { token, claims: { ...claims, ...authority, mission, cnf: access_token.cnf } };
  }

  /** Rewords the refusals that are shared with access tokens, so that they name the Txn-Token. */
  override refusal(
    status: 401 | 403,
    code: string,
    reason: string,
    members: Record<string, unknown> = {},
  ): OAuthError {
    const headers = { 'www-authenticate': `Txn-Token error="${code}"` };
    const own = reason.replace(/^The access token/, 'The Txn-Token');
    return new OAuthError(code, own, { status, members, headers });
  }
}
