import { actionsOf, needsDecisionAt, resolveResource, resourcesOf } from '@missionbound/core';
import {
  type AccessTokenClaims,
  asList,
  type IdJagClaims,
  oneOrList,
  tokenTypeOf,
} from '@missionbound/oauth';

type Claims = AccessTokenClaims | IdJagClaims;
type View = Record<string, unknown> | undefined;

/** Which audiences the caller may see, and the one audience or resource that it asked about. */
interface AudienceFilter {
  maySee(audience: string): boolean;
  asked: string | undefined;
}

/** An access token's audiences are resources, and each sees only its own entries. */
export function accessTokenView(claims: Claims, { maySee, asked }: AudienceFilter): View {
  const aud = narrowTo(asked, asList(claims.aud).filter(maySee));
  if (aud.length === 0) return undefined;
  const { foreign_authorization_details: foreign, ...own } = claims;
  return {
    authorization_details: foreign,
    ...own,
    ...authorityAt(aud, claims),
    aud: oneOrList(aud),
    token_type: tokenTypeOf(claims.cnf),
  };
}

/** An ID-JAG has one audience, the Resource AS, which sees all of its resources. */
export function idJagView(claims: IdJagClaims, { maySee, asked }: AudienceFilter): View {
  if (!asList(claims.aud).every(maySee)) return undefined;
  const { authorization_details: entries, resource } = claims;
  const all = entries ? resourcesOf(entries) : asList(resource);
  const resources = narrowTo(asked === claims.aud ? undefined : asked, all);
  if (resources.length === 0) return undefined;
  return { ...claims, ...authorityAt(resources, claims), resource: oneOrList(resources) };
}

function narrowTo(asked: string | undefined, available: string[]): string[] {
  return asked === undefined ? available : asList(resolveResource(asked, available));
}

function authorityAt(resources: string[], claims: Claims) {
  const entries = claims.authorization_details?.filter(({ resource }) =>
    resources.includes(resource),
  );
  return (
    entries && {
      authorization_details: entries,
      scope: actionsOf(entries).join(' ') || undefined,
      needs_decision: needsDecisionAt(resources, claims.needs_decision),
    }
  );
}
