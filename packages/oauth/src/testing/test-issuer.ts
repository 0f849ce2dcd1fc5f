import { once } from 'node:events';
import { createServer, type Server } from 'node:http';
import type { AddressInfo } from 'node:net';
import { text } from 'node:stream/consumers';
import {
  type CryptoKey,
  exportJWK,
  generateKeyPair,
  type JWK,
  type JWTPayload,
  SignJWT,
} from 'jose';
import { randomId } from '../secrets/random.js';
import { Clock } from '../time/clock.js';

export interface ReceivedRequest {
  method: string;
  url: URL;
  headers: Record<string, string | string[] | undefined>;
  body: string;
}
type Handler = (request: ReceivedRequest) => Response | Promise<Response>;

/** A peer on loopback that publishes metadata and keys, and signs whatever a test asks. */
export class TestIssuer {
  /** Served under every well-known name, beside `issuer` and `jwks_uri`. */
  readonly metadata: Record<string, unknown> = {};
  /** Further endpoints, by path. */
  readonly routes = new Map<string, Handler>();
  readonly requests: ReceivedRequest[] = [];
  private readonly keys: { jwk: JWK; privateKey: CryptoKey }[] = [];

  static async start(clock = new Clock(), alg = 'ES256'): Promise<TestIssuer> {
    const server = createServer().listen(0, '127.0.0.1');
    await once(server, 'listening');
    const { port } = server.address() as AddressInfo;
    const issuer = new TestIssuer(`http://127.0.0.1:${port}`, server, clock, alg);
    await issuer.rotateKey();
    return issuer;
  }

  private constructor(
    readonly issuer: string,
    private readonly server: Server,
    private readonly clock: Clock,
    private readonly alg: string,
  ) {
    server.on('request', async (incoming, outgoing) => {
      const { method = 'GET', headers } = incoming;
      const url = new URL(incoming.url ?? '/', issuer);
      const request = { method, url, headers, body: await text(incoming).catch(() => '') };
      this.requests.push(request);
      const response = await this.answer(request);
      outgoing.writeHead(response.status, Object.fromEntries(response.headers));
      outgoing.end(await response.text());
    });
  }

  async rotateKey(): Promise<void> {
    const { privateKey, publicKey } = await generateKeyPair(this.alg);
    const jwk = { ...(await exportJWK(publicKey)), kid: randomId('key'), alg: this.alg };
    this.keys.unshift({ jwk, privateKey });
  }

  /** Signs a JWT that is valid for five minutes. A claim set to `undefined` is left out. */
  sign(typ: string, claims: JWTPayload): Promise<string> {
    const [key] = this.keys;
    if (!key) throw new Error('The issuer has no key');
    const iat = this.clock.seconds();
    return new SignJWT({ iss: this.issuer, iat, exp: iat + 300, jti: randomId('jwt'), ...claims })
      .setProtectedHeader({ alg: this.alg, kid: key.jwk.kid, typ })
      .sign(key.privateKey);
  }

  async stop(): Promise<void> {
    this.server.close().closeAllConnections();
    await once(this.server, 'close');
  }

  private answer(request: ReceivedRequest): Response | Promise<Response> {
    const { pathname } = request.url;
    const handler = this.routes.get(pathname);
    if (handler) return handler(request);
    if (pathname === '/jwks') return Response.json({ keys: this.keys.map(({ jwk }) => jwk) });
    if (!pathname.startsWith('/.well-known/')) return new Response(null, { status: 404 });
    const { issuer } = this;
    return Response.json({ issuer, jwks_uri: `${issuer}/jwks`, ...this.metadata });
  }
}
