import { Controller, Get } from '@nestjs/common';
import { Registry } from '../../registry/registry.js';
import { OPENAPI_PATH, openApiDocument } from './document.js';

@Controller()
export class OpenApiController {
  private document: object | undefined;

  constructor(private readonly registry: Registry) {}

  @Get(OPENAPI_PATH)
  read(): object {
    this.document ??= openApiDocument(this.registry.origin);
    return this.document;
  }
}
