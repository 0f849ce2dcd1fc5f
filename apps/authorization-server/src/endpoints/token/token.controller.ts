import { type RequestParameters, TokenEndpoint, type TokenResponse } from '@missionbound/oauth';
import { Authenticated, Form } from '@missionbound/platform';
import { Controller, HttpCode, Post, UseGuards } from '@nestjs/common';
import type { Client } from '../../settings/client.js';
import { PATHS } from '../../settings/paths.js';
import { type TokenCall, TokenGuard } from './token.guard.js';

@Controller()
export class TokenController {
  constructor(private readonly endpoint: TokenEndpoint<Client>) {}

  @Post(PATHS.token)
  @HttpCode(200)
  @UseGuards(TokenGuard)
  token(
    @Authenticated() { caller, http }: TokenCall,
    @Form() form: RequestParameters,
  ): Promise<TokenResponse> {
    return this.endpoint.handleAuthenticated(caller, http, form);
  }
}
