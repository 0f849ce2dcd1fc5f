import { Public } from '@missionbound/platform';
import type { ResourceMetadata } from '@missionbound/resource';
import { Controller, Get, Param } from '@nestjs/common';
import { ProtectedApis } from './protected-apis.js';

/** RFC 9728 §3.1. */
@Controller()
@Public('Clients read it to learn where to get a token.')
export class MetadataController {
  constructor(private readonly apis: ProtectedApis) {}

  @Get('/.well-known/oauth-protected-resource/:api')
  metadata(@Param('api') api: string): ResourceMetadata {
    return this.apis.named(api).metadata;
  }
}
