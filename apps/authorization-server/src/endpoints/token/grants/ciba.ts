import {
  GRANT_TYPES,
  type Grant,
  type TokenRequest,
  type TokenResponse,
} from '@missionbound/oauth';
import { Injectable } from '@nestjs/common';
import type { Client } from '../../../settings/client.js';
import { Polls } from '../polling/polls.js';

@Injectable()
export class CibaGrant implements Grant<Client> {
  readonly types = [GRANT_TYPES.ciba];

  constructor(private readonly polls: Polls) {}

  async handle(request: TokenRequest<Client>): Promise<TokenResponse> {
    return this.polls.answer(request.parameters.require('auth_req_id'), request);
  }
}
