import type { JsonObject } from '@missionbound/core/portable';
import {
  type AccessTokenClaims,
  type ActorChain,
  flattenChain,
  isChainOf,
  OAuthError,
} from '@missionbound/oauth/portable';

/** One link of a chain, with the claims that its issuer gave it: `sub`, and often `iss` and `cnf`. */
export type Actor = JsonObject & { sub: string };

/** All of a token's actors, newest first. Only a token that summarizes them costs a look-up. */
export async function actorsOf(
  claims: AccessTokenClaims,
  lookUp: (digest: string) => Promise<ActorChain | undefined> | undefined,
): Promise<Actor[]> {
  const { act, act_chain_digest: digest } = claims;
  // Introspection gives a reference token's whole chain beside its digest, so no look-up is needed.
  const whole = digest === undefined || (act && isChainOf(act, claims));
  const chain = whole ? act : await lookUp(digest);
  // `actorChainSchema` has checked that each actor has a `sub`.
  if (whole || (chain && isChainOf(chain, claims))) return flattenChain(chain) as Actor[];
  throw new OAuthError('invalid_token', "The access token's actor chain cannot be resolved", {
    status: 401,
  });
}
