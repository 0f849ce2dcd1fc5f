import type { Json } from '@missionbound/core';
import { Authenticated, JsonBody } from '@missionbound/platform';
import type { Caller } from '@missionbound/resource';
import { Post } from '@nestjs/common';
import { ApiController } from '../../protection/api-controller.js';
import { Signing } from './signing.js';

@ApiController('signing')
export class SigningController {
  constructor(private readonly signing: Signing) {}

  @Post('requests')
  request(@Authenticated() caller: Caller, @JsonBody() body: Json | undefined) {
    return this.signing.request(caller, body);
  }
}
