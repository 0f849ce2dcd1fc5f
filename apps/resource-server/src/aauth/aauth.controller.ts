import { IncomingWithBody, Public, problemErrors, RouteDefaults } from '@missionbound/platform';
import { AAUTH_PATHS, type AAuthRequest, AAuthResource } from '@missionbound/resource/aauth';
import { Controller, Get, HttpCode, Post } from '@nestjs/common';

@Controller()
@RouteDefaults({ errors: problemErrors })
export class AAuthController {
  constructor(private readonly resource: AAuthResource) {}

  @Get(AAUTH_PATHS.metadata)
  @Public('Agents read it to learn how to get access.')
  metadata() {
    return this.resource.metadata;
  }

  @Get(AAUTH_PATHS.jwks)
  @Public('Other servers check resource tokens with these public keys.')
  jwks(): object {
    return this.resource.jwks;
  }

  @Post(AAUTH_PATHS.authorize)
  @HttpCode(200)
  authorize(@IncomingWithBody() request: AAuthRequest) {
    return this.resource.authorize(request);
  }
}
