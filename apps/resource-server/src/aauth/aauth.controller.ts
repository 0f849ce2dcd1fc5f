import {
  Authenticated,
  IncomingWithBody,
  Public,
  problemErrors,
  RouteDefaults,
} from '@missionbound/platform';
import {
  AAUTH_PATHS,
  type AAuthCaller,
  type AAuthRequest,
  AAuthResource,
} from '@missionbound/resource/aauth';
import { Controller, Get, HttpCode, Post, UseGuards } from '@nestjs/common';
import { AgentGuard } from './aauth.guards.js';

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
  @UseGuards(AgentGuard)
  authorize(@Authenticated() caller: AAuthCaller, @IncomingWithBody() request: AAuthRequest) {
    return this.resource.authorizeCaller(request, caller);
  }
}
