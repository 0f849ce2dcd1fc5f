import { requireDelegatedTo, TOKEN_TYPES, type TokenRequest } from '@missionbound/oauth';
import { Injectable } from '@nestjs/common';
import type { Client } from '../../../settings/client.js';
import { ID_TOKEN, IssuedTokens } from '../../../tokens/issued-tokens.js';
import {
  invalidSubject,
  resolveJwt,
  type Subject,
  type SubjectTokenType,
} from './subject-token-type.js';

@Injectable()
export class IdTokenSubject implements SubjectTokenType {
  readonly type = TOKEN_TYPES.idToken;

  constructor(private readonly tokens: IssuedTokens) {}

  async resolve(token: string, request: TokenRequest<Client>): Promise<Subject> {
    const { claims, grant } = await resolveJwt(this.tokens, token, ID_TOKEN, request);
    requireDelegatedTo(request, undefined);
    // An ID Token is often passed around, so it is exchanged only with a key of its grant.
    if (!grant.knows_key && (grant.mission_id !== null || grant.has_keys)) {
      throw invalidSubject(
        'With an ID Token, send a DPoP proof of a key that its grant has used, or such a certificate',
      );
    }
    return { grant, parent: { jti: claims.jti, exp: claims.exp } };
  }
}
