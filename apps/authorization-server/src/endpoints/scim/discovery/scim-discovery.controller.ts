import { quote } from '@missionbound/core';
import { notFound } from '@missionbound/oauth';
import { InjectConfig } from '@missionbound/platform';
import { Get, Param } from '@nestjs/common';
import type { AuthorizationServerConfig } from '../../../settings/config.js';
import { listResponseOf, MOST_RESULTS } from '../protocol/lists.js';
import { ScimController, scimUrlOf } from '../requests/scim-controller.js';
import { GROUP, USER } from '../schemas/resource-types.js';

const TYPES = [USER, GROUP];

/** RFC 7644 §4. */
@ScimController()
export class ScimDiscoveryController {
  constructor(@InjectConfig() private readonly config: AuthorizationServerConfig) {}

  @Get('ServiceProviderConfig')
  features(): object {
    return {
      ...this.envelopeOf('ServiceProviderConfig'),
      patch: { supported: true },
      filter: { supported: true, maxResults: MOST_RESULTS },
      bulk: { supported: false, maxOperations: 0, maxPayloadSize: 0 },
      changePassword: { supported: false },
      sort: { supported: false },
      etag: { supported: false },
      authenticationSchemes: [
        {
          type: 'oauthbearertoken',
          name: 'Bearer token',
          description: "One of the tenant's tokens in the scim setting.",
        },
      ],
    };
  }

  @Get('ResourceTypes')
  listTypes(): object {
    return listResponseOf(this.types());
  }

  @Get('ResourceTypes/:id')
  findType(@Param('id') id: string): object {
    return oneOf(this.types(), id);
  }

  @Get('Schemas')
  listSchemas(): object {
    return listResponseOf(this.schemas());
  }

  @Get('Schemas/:id')
  findSchema(@Param('id') id: string): object {
    return oneOf(this.schemas(), id);
  }

  private types() {
    return TYPES.map(({ name, endpoint, schema, extensions }) => ({
      ...this.envelopeOf('ResourceType', name),
      id: name,
      name,
      endpoint,
      schema: schema.id,
      schemaExtensions: extensions.map(({ id }) => ({ schema: id, required: false })),
    }));
  }

  private schemas() {
    const schemas = TYPES.flatMap(({ schema, extensions }) => [schema, ...extensions]);
    return schemas.map((schema) => ({ ...this.envelopeOf('Schema', schema.id), ...schema }));
  }

  private envelopeOf(resourceType: string, id?: string) {
    const endpoint = id ? `/${resourceType}s` : `/${resourceType}`;
    return {
      schemas: [`urn:ietf:params:scim:schemas:core:2.0:${resourceType}`],
      meta: { resourceType, location: scimUrlOf(this.config.url, endpoint, id) },
    };
  }
}

function oneOf(resources: { id: string }[], id: string): object {
  const found = resources.find((resource) => resource.id === id);
  if (found) return found;
  throw notFound(`There is nothing with the id ${quote(id)}`);
}
