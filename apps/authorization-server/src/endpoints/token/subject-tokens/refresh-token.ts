import { TOKEN_TYPES, type TokenRequest } from '@missionbound/oauth';
import { Injectable } from '@nestjs/common';
import type { Client } from '../../../settings/client.js';
import { RefreshTokens } from '../../../tokens/refresh-tokens.js';
import type { Subject, SubjectTokenType } from './subject-token-type.js';

@Injectable()
export class RefreshTokenSubject implements SubjectTokenType {
  readonly type = TOKEN_TYPES.refreshToken;

  constructor(private readonly refreshTokens: RefreshTokens) {}

  async resolve(token: string, request: TokenRequest<Client>): Promise<Subject> {
    const { grant } = await this.refreshTokens.accept(token, request);
    return { grant, act: grant.delegate?.act, newKey: grant.knows_key ? undefined : {} };
  }
}
