import type { Json, JsonObject } from '@missionbound/core';
import { RequestParameters } from '@missionbound/oauth';
import { Authenticated, QueryString } from '@missionbound/platform';
import { Delete, HttpCode, Param, Patch, Post, Put, Res } from '@nestjs/common';
import type { FastifyReply } from 'fastify';
import { type Operation, operationsOf } from '../protocol/operations.js';
import { isWritable, memberOf } from '../protocol/values.js';
import { ResourceReads } from '../requests/resource-reads.js';
import type { ScimCaller } from '../requests/scim.guard.js';
import { ScimBody, ScimController } from '../requests/scim-controller.js';
import { GROUP } from '../schemas/resource-types.js';
import { GroupProvisioning } from './group-provisioning.js';
import { GroupResources } from './group-resources.js';

/** Okta sends all of a group's members in one request. */
const BODY_BYTES = 4 * 1024 * 1024;

/** A whole group, as operations. `members` that is left out stays, as RFC 7644 §3.5.1 allows. */
function replacementsBy(body: JsonObject): Operation[] {
  return (GROUP.root.subAttributes ?? []).filter(isWritable).flatMap((attribute) => {
    const value = memberOf(body, attribute.name);
    if (value === undefined && attribute.multiValued) return [];
    return { op: 'replace', path: [attribute], value: value ?? null };
  });
}

/** RFC 7644 §3.3 to §3.6, for groups. */
@ScimController(GROUP.endpoint, BODY_BYTES)
export class ScimGroupsController extends ResourceReads {
  protected readonly type = GROUP;

  constructor(
    protected readonly resources: GroupResources,
    private readonly provisioning: GroupProvisioning,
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
    const id = await this.provisioning.create(caller, replacementsBy(body));
    reply.header('location', this.resources.locationOf(id));
    return this.find(caller, id, query);
  }

  @Put(':id')
  async replace(
    @Authenticated() caller: ScimCaller,
    @Param('id') id: string,
    @ScimBody() body: JsonObject,
    @QueryString() query: RequestParameters,
  ): Promise<Json> {
    await this.provisioning.update(caller, id, replacementsBy(body));
    return this.find(caller, id, query);
  }

  /** The answer is empty unless attributes are asked for, since a group can be large. */
  @Patch(':id')
  async patch(
    @Authenticated() caller: ScimCaller,
    @Param('id') id: string,
    @ScimBody() body: JsonObject,
    @QueryString() query: RequestParameters,
    @Res({ passthrough: true }) reply: FastifyReply,
  ): Promise<Json | undefined> {
    await this.provisioning.update(caller, id, operationsOf(GROUP, body));
    if (query.has('attributes')) return this.find(caller, id, query);
    reply.status(204);
    return undefined;
  }

  @Delete(':id')
  @HttpCode(204)
  remove(@Authenticated() caller: ScimCaller, @Param('id') id: string): Promise<void> {
    return this.provisioning.remove(caller, id);
  }
}
