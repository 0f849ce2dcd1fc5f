import { Public } from '@missionbound/platform';
import { Controller, Get } from '@nestjs/common';
import { Registry } from '../../registry/registry.js';
import { OPENAPI_PATH, openApiDocument } from './document.js';

@Controller()
export class OpenApiController {
  private readonly document: object;

  constructor(registry: Registry) {
    this.document = openApiDocument(registry.origin);
  }

  @Get(OPENAPI_PATH)
  @Public('It describes the API, and holds nothing of any Mission.')
  read(): object {
    return this.document;
  }
}
