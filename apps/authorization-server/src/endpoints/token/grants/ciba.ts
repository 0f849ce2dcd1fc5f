import {
  GRANT_TYPES,
  type Grant,
  type TokenRequest,
  type TokenResponse,
} from '@missionbound/oauth';
import { Injectable } from '@nestjs/common';
import { PolledRequests } from '../../../requests/polled-requests.js';
import type { Client } from '../../../settings/client.js';

@Injectable()
export class CibaGrant implements Grant<Client> {
  readonly types = [GRANT_TYPES.ciba];

  constructor(private readonly polledRequests: PolledRequests) {}

  async handle(request: TokenRequest<Client>): Promise<TokenResponse> {
    return this.polledRequests.poll(request.parameters.require('auth_req_id'), request);
  }
}
