import { secretMatcher } from '@missionbound/oauth';
import { type Access, type Caller, cannotBeShown, type Operation } from '@missionbound/resource';
import type { FastifyRequest } from 'fastify';
import { readToShow, readWhole } from '../http/request-body.js';
import { authorizeCounted } from '../protection/decisions.js';
import type { Endpoint } from '../protection/endpoints.js';
import { recordUnread } from '../routes/record-unread.js';
import { invalid, UnmappedRoute } from '../routes/refusals.js';
import type { RouteTable } from '../routes/route-table.js';
import type { RoutedRequest } from '../routes/routed-request.js';
import { wholeRequest } from '../routes/whole-request.js';
import type { ForwardAuthSettings } from '../settings/forward-auth.js';
import type { HttpApiSettings } from '../settings/http.js';
import { type Described, DIALECTS } from './dialects.js';
import { forwardedHeaders, requireNothingToRemove } from './headers.js';

const UNSEEN = {
  none: 'the proxy sent the gateway no body, and the request may have one',
  part: 'the proxy sent the gateway only a part of its body',
};

/** Judges the requests for one API that another proxy serves. */
export class AskedApi {
  readonly proxy: ForwardAuthSettings['proxy'];
  readonly isProxyToken: (presented: string) => boolean;
  private readonly basePath: string;

  constructor(
    private readonly endpoint: Endpoint<HttpApiSettings>,
    { proxy, token }: ForwardAuthSettings,
    private readonly routes: RouteTable,
  ) {
    this.proxy = proxy;
    this.isProxyToken = secretMatcher(token);
    this.basePath = new URL(endpoint.resource.metadata.resource).pathname.replace(/\/$/, '');
  }

  async judge(question: FastifyRequest): Promise<Access> {
    const { resource, settings } = this.endpoint;
    const request = DIALECTS[this.proxy](question);
    const { method, target: url } = request;
    // No certificate goes along, since a header that held one could be the client's own.
    const caller = await resource.authenticate({ method, url, headers: question.headers });
    const operation = await this.operationOf(request, question, caller);
    const access = await authorizeCounted(caller, {
      ...operation,
      deduplicates: settings.deduplicates,
    });
    // The gateway never hears how the API answered.
    await access.reservation?.commit();
    return access;
  }

  private async operationOf(
    request: Described,
    { headers, raw }: FastifyRequest,
    caller: Caller,
  ): Promise<Operation> {
    const { method, target, body } = request;
    const path = target.replace(/\?.*/s, '');
    let action = `${method} ${path}`;
    try {
      if (!`${path}/`.startsWith(`${this.basePath}/`)) throw new UnmappedRoute(method, path);
      const routed = this.routes.match({
        method,
        target: target.slice(this.basePath.length),
        headers,
      });
      action = routed.route.rule.action;
      requireNothingToRemove(raw);
      if (routed.bodyMatters && body !== 'whole') throw unseenBody(routed, body);
      const limit = this.endpoint.settings.max_read_body_bytes;
      let bytes = routed.bodyMatters ? await readWhole(raw, limit) : undefined;
      const wholeCall = async () => {
        if (body !== 'whole') throw cannotBeShown(UNSEEN[body]);
        bytes ??= await readToShow(raw);
        return wholeRequest({ method, target, headers: forwardedHeaders(raw) }, bytes);
      };
      return { ...routed.operation(bytes), wholeCall };
    } catch (error) {
      await recordUnread(caller, this.endpoint.logger, action, error);
      throw error;
    }
  }
}

function unseenBody({ route, needsBody }: RoutedRequest, sent: 'part' | 'none') {
  const why =
    needsBody || route.settings.body === 'json' || route.settings.body === 'form'
      ? `The rule for ${route} reads the body`
      : `A body of this Content-Type could contradict the method or the query of ${route}`;
  return invalid(`${why}, and the gateway was not sent ${sent === 'part' ? 'all of it' : 'one'}`);
}
