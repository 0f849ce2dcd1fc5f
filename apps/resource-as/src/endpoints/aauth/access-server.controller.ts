import { metadataPath, type SignedRequest } from '@missionbound/aauth';
import type { Json } from '@missionbound/core';
import {
  IncomingWithBody,
  InjectConfig,
  JsonBody,
  JWKS_PATH,
  problemErrors,
  RouteDefaults,
  type ServiceConfig,
} from '@missionbound/platform';
import { Controller, Get, HttpCode, Post } from '@nestjs/common';
import { AccessServer } from './access-server.js';

const TOKEN_PATH = '/aauth/token';

// A Person Server sends the requests of all its agents from one address.
@Controller()
@RouteDefaults({ errors: problemErrors, rateLimited: false })
export class AccessServerController {
  constructor(
    @InjectConfig() private readonly config: ServiceConfig,
    private readonly server: AccessServer,
  ) {}

  @Get(metadataPath('accessServer'))
  metadata() {
    const { url } = this.config;
    return {
      issuer: url,
      token_endpoint: url + TOKEN_PATH,
      jwks_uri: url + JWKS_PATH,
      additional_signature_components: ['content-digest'],
    };
  }

  @Post(TOKEN_PATH)
  @HttpCode(200)
  async token(@IncomingWithBody() request: SignedRequest, @JsonBody() body: Json | undefined) {
    return this.server.issue(await this.server.authenticate(request), body);
  }
}
