import type { JWTVerifyGetKey } from 'jose';
import { z } from 'zod';
import { lazy } from '../cache/lazy.js';
import { createFetch, type Fetch, readJson } from '../http/fetch.js';
import { endpointUrl, secureUrlSchema, wellKnownUrl } from '../http/urls.js';
import { Unavailable } from '../protocol/errors.js';
import { RemoteKeys } from './remote-keys.js';

/** An issuer whose signatures we accept, and the way to its keys. */
export interface TrustedIssuer {
  readonly issuer: string;
  readonly keys: JWTVerifyGetKey;
}

const AUTHORIZATION_SERVER = 'oauth-authorization-server';
const metadataSchema = z.looseObject({ issuer: z.string(), jwks_uri: secureUrlSchema });

export interface RemoteIssuerOptions {
  /** The name of its well-known document. By default RFC 8414, then OpenID Discovery. */
  wellKnown?: string;
  fetch?: Fetch;
  /** The least time between two fetches of its keys. */
  keyRefetchSeconds?: number;
}

/** Another server, known by its issuer identifier. Nothing is fetched until it is needed. */
export class RemoteIssuer implements TrustedIssuer {
  private readonly fetch: Fetch;
  private readonly wellKnown: string;

  constructor(
    readonly issuer: string,
    private readonly options: RemoteIssuerOptions = {},
  ) {
    this.fetch = options.fetch ?? createFetch();
    this.wellKnown = options.wellKnown ?? AUTHORIZATION_SERVER;
  }

  readonly metadata = lazy(async () => {
    let response = await this.fetch(wellKnownUrl(this.issuer, this.wellKnown));
    if (response.status === 404 && this.wellKnown === AUTHORIZATION_SERVER) {
      response = await this.fetch(endpointUrl(this.issuer, '/.well-known/openid-configuration'));
    }
    // RFC 8414 §3.3: a document that names another issuer must not be used.
    const own = metadataSchema.extend({ issuer: z.literal(this.issuer) });
    return readJson(response, own, this.issuer);
  });

  /** The URL that the metadata gives under `name`. */
  async endpoint(name: string): Promise<string> {
    const url = secureUrlSchema.safeParse((await this.metadata())[name]);
    if (url.success) return url.data;
    throw new Unavailable(this.issuer, new Error(`Its metadata has no usable ${name}`));
  }

  readonly keys: JWTVerifyGetKey = async (header, token) =>
    (await this.keySet()).keys(header, token);

  private readonly keySet = lazy(
    async () =>
      new RemoteKeys(
        await this.endpoint('jwks_uri'),
        this.issuer,
        this.fetch,
        this.options.keyRefetchSeconds,
      ),
  );
}
