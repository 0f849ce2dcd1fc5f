import { once } from 'node:events';
import { createServer, type IncomingMessage } from 'node:http';
import { MemoryCache, toOAuthError } from '@missionbound/oauth';
import { type Access, MissionStatusSource, ProtectedResource } from '@missionbound/resource';
import { TENANT } from '../../demo/names.js';
import type { ChainDomain, Stack } from '../../demo/stack-file.js';
import { check } from '../steps.js';
import { type Onward, onwardFrom } from './onward.js';

/** One domain's API. Before it answers a call, it calls the next domain's. */
export class Service implements AsyncDisposable {
  /** The latest call that it allowed. */
  served?: { token: string; access: Access };
  private readonly api: ProtectedResource;
  private readonly server = createServer(async (request, response) => {
    const json = { 'content-type': 'application/json' };
    try {
      const body = await this.answer(request);
      response.writeHead(200, json).end(JSON.stringify(body));
    } catch (cause) {
      const error = toOAuthError(cause);
      const failure = cause instanceof Error && error.status === 500 && { cause: cause.message };
      response
        .writeHead(error.status, { ...json, ...error.headers })
        .end(JSON.stringify({ ...error.toJSON(), ...failure }));
    }
  });

  static async start(stack: Stack, domain: ChainDomain, next?: ChainDomain): Promise<Service> {
    const onward = next && (await onwardFrom(domain, next, stack.authorization_server));
    const service = new Service(stack, domain, onward);
    await once(
      service.server.listen(Number(new URL(domain.resource).port), '127.0.0.1'),
      'listening',
    );
    return service;
  }

  private constructor(
    stack: Stack,
    readonly domain: ChainDomain,
    readonly onward?: Onward,
  ) {
    const { client_id: clientId, client_secret: clientSecret } = domain.at_idp;
    this.api = new ProtectedResource({
      resource: domain.resource,
      trust: [
        { issuer: domain.resource_as, tenants: [TENANT], origins: [stack.mission_authority] },
      ],
      actions: [domain.action],
      tier: 'RS-C',
      missionState: new MissionStatusSource({
        origins: [stack.mission_authority],
        client: { issuer: stack.authorization_server, clientId, clientSecret },
        maxStalenessSeconds: 0,
      }),
      cache: new MemoryCache(),
    });
  }

  async [Symbol.asyncDispose](): Promise<void> {
    this.server.closeAllConnections();
    await once(this.server.close(), 'close');
  }

  private async answer(request: IncomingMessage): Promise<object> {
    const { api, onward, domain } = this;
    if (request.url === new URL(api.metadataUrl).pathname) return api.metadata;
    const access = await api.authorize(request, { action: domain.action });
    const [, token = ''] = request.headers.authorization?.split(' ') ?? [];
    this.served = { token, access };
    if (onward) {
      const assertion = await onward.assertion(token);
      const response = await onward.call(await onward.redeem(await onward.idJag(assertion)));
      check(response.ok, `The next service answered ${await response.text()}`);
    }
    return { done: domain.action };
  }
}
