import type { Json } from '@missionbound/core';
import type { RequestParameters } from '@missionbound/oauth';
import { Authenticated, JsonBody, QueryString } from '@missionbound/platform';
import type { Caller } from '@missionbound/resource';
import { Get, Param, Post } from '@nestjs/common';
import { ApiController } from '../../protection/api-controller.js';
import type { Document, Page } from './document-store.js';
import { Documents } from './documents.js';

@ApiController('docs')
export class DocumentsController {
  constructor(private readonly documents: Documents) {}

  @Get('folders/:folder/documents')
  list(
    @Authenticated() caller: Caller,
    @Param('folder') folder: string,
    @QueryString() query: RequestParameters,
  ): Promise<Page> {
    return this.documents.list(caller, folder, query.get('cursor'));
  }

  @Post('folders/:folder/documents')
  create(
    @Authenticated() caller: Caller,
    @Param('folder') folder: string,
    @JsonBody() body: Json | undefined,
  ): Promise<Document> {
    return this.documents.create(caller, folder, body);
  }
}
