import type { ResourceMetadata } from '@missionbound/resource';
import { Controller, Get, Param } from '@nestjs/common';
import { Apis } from './protected-apis.js';

/** RFC 9728 §3.1. */
@Controller()
export class MetadataController {
  constructor(private readonly apis: Apis) {}

  @Get('/.well-known/oauth-protected-resource/:api')
  metadata(@Param('api') api: string): ResourceMetadata {
    return this.apis.named(api).metadata;
  }
}
