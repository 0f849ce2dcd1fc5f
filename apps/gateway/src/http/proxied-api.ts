import { OAuthError } from '@missionbound/oauth';
import type { Logger } from '@missionbound/platform';
import type { Caller, ProtectedResource } from '@missionbound/resource';
import type { FastifyReply, FastifyRequest } from 'fastify';
import type { UpstreamCredential } from '../credentials/upstream-credential.js';
import { authorizeCounted, recordRefusal } from '../protection/decisions.js';
import type { Endpoint } from '../protection/endpoints.js';
import { Places } from '../protection/places.js';
import { recordUnread } from '../routes/record-unread.js';
import type { RouteTable } from '../routes/route-table.js';
import { wholeRequest } from '../routes/whole-request.js';
import type { HttpApiSettings } from '../settings/http.js';
import { readToShow, readWhole, unreadBody } from './request-body.js';
import type { Upstream } from './upstream.js';

export interface Call {
  caller: Caller;
  /** The path under the API's URL and the query, as they were sent. */
  target: string;
}

/** Judges the requests for one API, and forwards those that are permitted. */
export class ProxiedApi {
  readonly resource: ProtectedResource;
  private readonly settings: HttpApiSettings;
  private readonly logger: Logger;
  private readonly inFlight: Places;

  constructor(
    { resource, settings, logger }: Endpoint<HttpApiSettings>,
    private readonly routes: RouteTable,
    private readonly credential: UpstreamCredential,
    private readonly upstream: Upstream,
  ) {
    this.resource = resource;
    this.settings = settings;
    this.logger = logger;
    this.inFlight = new Places({
      noun: 'requests in progress',
      perPerson: settings.max_in_flight_per_person,
      inAll: settings.max_in_flight,
      retrySeconds: 1,
    });
  }

  async serve(call: Call, reply: FastifyReply): Promise<void> {
    const { caller, target } = call;
    if (reply.raw.destroyed) return;
    reply.raw.once('close', this.inFlight.take(caller));
    const hadArrived = reply.request.raw.complete;
    const { operation, bytes } = await this.read(call, reply.request);
    // At RS-C no decision follows, and a caller could hold back its body until after a revocation.
    if (bytes && !hadArrived && !caller.decisions) await caller.recheck?.();
    await this.prepareCredential(caller, operation.action);
    operation.deduplicates = this.settings.deduplicates;
    let body = bytes;
    operation.wholeCall = async () => {
      const { request } = reply;
      body ??= await readToShow(request.raw);
      const headers = this.upstream.passedHeaders(request);
      return wholeRequest({ method: request.method, target, headers }, body);
    };
    const access = await authorizeCounted(caller, operation);
    await this.upstream.forward({ caller, access, target, body: body ?? unreadBody(reply) }, reply);
  }

  private async read({ caller, target }: Call, { method, headers, raw }: FastifyRequest) {
    let action: string | undefined;
    try {
      const routed = this.routes.match({ method, target, headers });
      action = routed.route.rule.action;
      const limit = this.settings.max_read_body_bytes;
      const bytes = routed.checksBody ? await readWhole(raw, limit) : undefined;
      return { operation: routed.operation(bytes), bytes };
    } catch (error) {
      // The query may hold a secret, and the history is kept for good.
      action ??= `${method} ${target.replace(/\?.*/s, '')}`;
      await recordUnread(caller, this.logger, action, error);
      throw error;
    }
  }

  private async prepareCredential(caller: Caller, action: string): Promise<void> {
    try {
      await this.credential.prepare(caller);
    } catch (error) {
      if (error instanceof OAuthError)
        await recordRefusal(caller, this.logger, action, 'unavailable');
      throw error;
    }
  }
}
