import {
  GRANT_TYPES,
  type Grant,
  type TokenRequest,
  type TokenResponse,
} from '@missionbound/oauth';
import { Injectable } from '@nestjs/common';
import type { Client } from '../../../settings/client.js';
import { Continuations } from '../../../requests/polled-requests.js';

@Injectable()
export class CibaGrant implements Grant<Client> {
  readonly types = [GRANT_TYPES.ciba];

  constructor(private readonly continuations: Continuations) {}

  async handle(request: TokenRequest<Client>): Promise<TokenResponse> {
    return this.continuations.poll(request.parameters.require('auth_req_id'), request);
  }
}
