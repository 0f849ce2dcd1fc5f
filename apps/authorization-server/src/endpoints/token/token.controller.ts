import {
  type HttpRequest,
  type RequestParameters,
  TokenEndpoint,
  type TokenResponse,
} from '@missionbound/oauth';
import { Form, Incoming } from '@missionbound/platform';
import { Controller, HttpCode, Post } from '@nestjs/common';
import { refuseStrayIntent } from '../../requests/stray-intent.js';
import type { Client } from '../../settings/client.js';
import { PATHS } from '../../settings/paths.js';

@Controller()
export class TokenController {
  constructor(private readonly endpoint: TokenEndpoint<Client>) {}

  @Post(PATHS.token)
  @HttpCode(200)
  async token(
    @Incoming() request: HttpRequest,
    @Form() form: RequestParameters,
  ): Promise<TokenResponse> {
    refuseStrayIntent(form);
    return this.endpoint.handle(request, form);
  }
}
