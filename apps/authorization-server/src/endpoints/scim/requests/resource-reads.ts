import type { Json } from '@missionbound/core';
import { RequestParameters } from '@missionbound/oauth';
import { Authenticated, QueryString, RouteDefaults } from '@missionbound/platform';
import { Get, Param } from '@nestjs/common';
import { scimErrors } from '../protocol/errors.js';
import { type Search, searchOf, selectionOf } from '../protocol/lists.js';
import type { Selection } from '../protocol/selection.js';
import type { ResourceType } from '../schemas/attribute.js';
import type { ScimCaller } from './scim.guard.js';

interface Resources {
  search(tenant: string, search: Search): Promise<object>;
  find(tenant: string, id: string, selection: Selection): Promise<Json>;
}

/**
 * RFC 7644 §3.4: the routes that read, which are the same for every type of resource. A
 * controller's own `RouteDefaults` do not reach the routes that it inherits.
 */
@RouteDefaults({ errors: scimErrors })
export abstract class ResourceReads {
  protected abstract readonly type: ResourceType;
  protected abstract readonly resources: Resources;

  @Get()
  search(@Authenticated() { author }: ScimCaller, @QueryString() query: RequestParameters) {
    return this.resources.search(author.tenant, searchOf(this.type, query));
  }

  @Get(':id')
  find(
    @Authenticated() { author }: ScimCaller,
    @Param('id') id: string,
    @QueryString() query: RequestParameters,
  ): Promise<Json> {
    return this.resources.find(author.tenant, id, selectionOf(this.type, query));
  }
}
