import {
  type HttpRequest,
  type RequestParameters,
  TokenEndpoint,
  type TokenResponse,
} from '@missionbound/oauth';
import { Form, Incoming } from '@missionbound/platform';
import { Controller, HttpCode, Post } from '@nestjs/common';
import type { Client } from '../../settings/config.js';

export const TOKEN_PATH = '/token';

@Controller()
export class TokenController {
  constructor(private readonly endpoint: TokenEndpoint<Client>) {}

  @Post(TOKEN_PATH)
  @HttpCode(200)
  token(@Incoming() request: HttpRequest, @Form() form: RequestParameters): Promise<TokenResponse> {
    return this.endpoint.handle(request, form);
  }
}
