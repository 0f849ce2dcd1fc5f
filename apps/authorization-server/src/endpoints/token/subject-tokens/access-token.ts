import { type AuthorizationDetail, RESOURCE_ACCESS } from '@missionbound/core';
import {
  ACCESS_TOKEN,
  type AccessTokenClaims,
  asList,
  isPublic,
  keyOf,
  requireDelegatedTo,
  splitScope,
  TOKEN_TYPES,
  type TokenRequest,
} from '@missionbound/oauth';
import { Injectable } from '@nestjs/common';
import type { Client } from '../../../settings/client.js';
import { ReferenceTokens } from '../../../stores/reference-tokens.js';
import { ActorChains } from '../../../tokens/actor-chains.js';
import { IssuedTokens } from '../../../tokens/issued-tokens.js';
import {
  invalidSubject,
  resolveJwt,
  type Subject,
  type SubjectTokenType,
} from './subject-token-type.js';

@Injectable()
export class AccessTokenSubject implements SubjectTokenType {
  readonly type = TOKEN_TYPES.accessToken;

  constructor(
    private readonly tokens: IssuedTokens,
    private readonly references: ReferenceTokens,
    private readonly chains: ActorChains,
  ) {}

  async resolve(token: string, request: TokenRequest<Client>): Promise<Subject> {
    const jwt = await this.references.resolve(token);
    const { claims, grant } = await resolveJwt(this.tokens, jwt, ACCESS_TOKEN, request);
    requireDelegatedTo(request, claims.act);
    const { cnf } = claims;
    // A public client has no credentials, so even the API that received the token could pose as it.
    if (!cnf && isPublic(request.client)) {
      throw invalidSubject(
        'A public client can exchange only an access token that is bound to its key',
      );
    }
    if (cnf && keyOf(cnf) !== keyOf(request.sender)) {
      throw invalidSubject(
        'The access token is bound to a key; send a DPoP proof of that key, or its certificate',
      );
    }
    return {
      grant,
      act: await this.chains.of(claims, grant),
      newKey: grant.knows_key || claims.act ? undefined : {},
      parent: parentOf(claims),
    };
  }
}

/**
 * The limit for anything made from the token. It includes the onward entries, which the gate keeps
 * out of this server's own tokens.
 */
export function parentOf(claims: AccessTokenClaims): Subject['parent'] {
  const { jti, exp, authorization_details: own = flatEntriesOf(claims) } = claims;
  return {
    jti,
    exp,
    authorization_details: [...own, ...(claims.onward_authorization_details ?? [])],
  };
}

/** A token without `authorization_details` has its whole `scope` at each audience. */
function flatEntriesOf({ aud, scope }: AccessTokenClaims): AuthorizationDetail[] {
  const actions = splitScope(scope);
  if (actions.length === 0) return [];
  return asList(aud).map((resource) => ({
    type: RESOURCE_ACCESS,
    resource,
    actions,
    constraints: {},
  }));
}
