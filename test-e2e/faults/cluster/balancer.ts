import { once } from 'node:events';
import { createServer, request as httpRequest, type IncomingHttpHeaders } from 'node:http';
import { buffer } from 'node:stream/consumers';

/** Marks the answers that no replica gave: `refused` by all of them, or `broken` in mid-request. */
export const BALANCER_HEADER = 'x-balancer';

interface Asked {
  method?: string;
  path?: string;
  headers: IncomingHttpHeaders;
  body: Buffer;
}

interface Reply {
  status: number;
  headers: IncomingHttpHeaders;
  body?: Buffer;
}

/** Round robin for each request. It tries another replica only if the first cannot have heard. */
export class Balancer {
  /** A test sets this to delay a request, or to answer it in place of the replicas. */
  intercept?: (asked: Asked) => Reply | undefined | Promise<Reply | undefined>;
  private turn = 0;
  private readonly server = createServer({ keepAliveTimeout: 0 }, async (request, response) => {
    const { method, url: path, headers } = request;
    const body = await buffer(request).catch(() => undefined);
    if (!body) return;
    const asked = { method, path, headers, body };
    const reply = (await this.intercept?.(asked)) ?? (await this.forward(asked));
    const { connection: _, ...passedOn } = reply.headers;
    response.writeHead(reply.status, passedOn).end(reply.body);
  });

  constructor(
    private readonly ports: number[],
    private readonly observe: (replica: number, asked: Asked, reply: Reply) => void,
  ) {}

  async listen(port: number): Promise<void> {
    await once(this.server.listen(port, '127.0.0.1'), 'listening');
  }

  close(): void {
    this.server.close().closeAllConnections();
  }

  async forward(asked: Asked): Promise<Reply> {
    const first = this.turn++;
    for (let offset = 0; offset < this.ports.length; offset++) {
      const replica = (first + offset) % this.ports.length;
      const reply = await send(this.ports[replica], asked).catch((error) => error.code);
      if (reply === 'ECONNREFUSED') continue;
      if (!reply?.status) return { status: 502, headers: { [BALANCER_HEADER]: 'broken' } };
      this.observe(replica, asked, reply);
      return reply;
    }
    return { status: 503, headers: { [BALANCER_HEADER]: 'refused' } };
  }
}

/** Each request has its own connection, so that a dead replica refuses it and cannot break it. */
async function send(port: number, { body, ...asked }: Asked): Promise<Reply> {
  const headers = { ...asked.headers, connection: 'close' };
  const request = httpRequest({ ...asked, headers, host: '127.0.0.1', port, agent: false });
  request.on('error', () => {}).end(body);
  const [response] = await once(request, 'response');
  return { status: response.statusCode, headers: response.headers, body: await buffer(response) };
}
