import type { Json, JsonObject } from '@missionbound/core';
import { RequestParameters } from '@missionbound/oauth';
import { Authenticated, QueryString } from '@missionbound/platform';
import { Delete, HttpCode, Param, Patch, Post, Put, Res } from '@nestjs/common';
import type { FastifyReply } from 'fastify';
import { selectionOf } from '../protocol/lists.js';
import { operationsOf } from '../protocol/operations.js';
import { patched } from '../protocol/patch.js';
import { parseComplex } from '../protocol/values.js';
import { ResourceReads } from '../requests/resource-reads.js';
import type { ScimCaller } from '../requests/scim.guard.js';
import { ScimBody, ScimController } from '../requests/scim-controller.js';
import { USER } from '../schemas/resource-types.js';
import { patchDeactivates, putDeactivates } from './deactivation.js';
import { UserDepartures } from './user-departures.js';
import { UserProvisioning } from './user-provisioning.js';
import { UserResources } from './user-resources.js';

/** RFC 7644 §3.3 to §3.6, for users. */
@ScimController(USER.endpoint)
export class ScimUsersController extends ResourceReads {
  protected readonly type = USER;

  constructor(
    protected readonly resources: UserResources,
    private readonly provisioning: UserProvisioning,
    private readonly departures: UserDepartures,
  ) {
    super();
  }

  @Post()
  async create(
    @Authenticated() caller: ScimCaller,
    @ScimBody() body: JsonObject,
    @QueryString() query: RequestParameters,
    @Res({ passthrough: true }) reply: FastifyReply,
  ): Promise<Json> {
    const user = await this.provisioning.create(caller, parseComplex(USER.root, body) ?? {});
    reply.header('location', this.resources.locationOf(user.sub));
    return this.resources.of(user, selectionOf(USER, query));
  }

  @Put(':id')
  async replace(
    @Authenticated() caller: ScimCaller,
    @Param('id') id: string,
    @ScimBody() body: JsonObject,
    @QueryString() query: RequestParameters,
  ): Promise<Json> {
    const user = await this.provisioning.update(caller, id, {
      deactivates: putDeactivates(body),
      apply: () => parseComplex(USER.root, body) ?? {},
    });
    return this.resources.of(user, selectionOf(USER, query));
  }

  @Patch(':id')
  async patch(
    @Authenticated() caller: ScimCaller,
    @Param('id') id: string,
    @ScimBody() body: JsonObject,
    @QueryString() query: RequestParameters,
  ): Promise<Json> {
    const user = await this.provisioning.update(caller, id, {
      deactivates: patchDeactivates(body),
      apply: (present) => operationsOf(USER, body).reduce(patched, present),
    });
    return this.resources.of(user, selectionOf(USER, query));
  }

  @Delete(':id')
  @HttpCode(204)
  remove(@Authenticated() caller: ScimCaller, @Param('id') id: string): Promise<void> {
    return this.departures.remove(caller, id);
  }
}
