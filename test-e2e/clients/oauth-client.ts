import { createHash, randomUUID } from 'node:crypto';
import { calculateJwkThumbprint, exportJWK, generateKeyPair, SignJWT } from 'jose';
import { formOf } from './user-agent.js';

export const sha256 = (text) => createHash('sha256').update(text).digest('base64url');

export async function newKey(pair?) {
  const { privateKey, publicKey } = pair ?? (await generateKeyPair('ES256'));
  const jwk = await exportJWK(publicKey);
  const proof = (htm, url, claims = {}) =>
    new SignJWT({
      jti: randomUUID(),
      iat: Math.floor(Date.now() / 1000),
      htm,
      htu: url.split('?')[0],
      ...claims,
    })
      .setProtectedHeader({ alg: 'ES256', typ: 'dpop+jwt', jwk })
      .sign(privateKey);
  return { jkt: await calculateJwkThumbprint(jwk), proof, publicJwk: jwk, privateKey };
}

export async function send(url, init) {
  const response = await fetch(url, { redirect: 'manual', ...init });
  const text = await response.text();
  const isJson = /json/.test(response.headers.get('content-type') ?? '');
  return {
    status: response.status,
    headers: response.headers,
    body: isJson ? JSON.parse(text) : text,
  };
}

/** Calls an API with an access token: by DPoP if a key is given, and otherwise as a bearer. */
export async function call(url, token, { key, method = 'GET', json, form, headers: more } = {}) {
  const headers = {
    ...more,
    authorization: `${key ? 'DPoP' : 'Bearer'} ${token}`,
    ...(key && { dpop: await key.proof(method, url, { ath: sha256(token) }) }),
    ...(json && { 'content-type': 'application/json' }),
  };
  return send(url, { method, headers, body: json ? JSON.stringify(json) : form && formOf(form) });
}

/** Gives the body of a successful answer, and otherwise throws the server's own words. */
export function bodyOf({ status, body }) {
  if (status >= 300) throw new Error(`${status} ${JSON.stringify(body)}`);
  return body;
}

/** A client that shares no code with the product, and sends whatever a test tells it to. */
export class OAuthClient {
  static async discover(issuer, credentials) {
    const metadata = bodyOf(await send(`${issuer}/.well-known/oauth-authorization-server`));
    return new OAuthClient(metadata, credentials);
  }

  constructor(
    readonly metadata,
    readonly credentials,
  ) {}

  /** `endpoint` is a metadata name without `_endpoint`. With a key, a DPoP proof goes along. */
  async post(endpoint, fields, key, extraHeaders = {}) {
    const url = this.metadata[`${endpoint}_endpoint`];
    const { client_id, client_secret } = this.credentials;
    const headers = {
      authorization: `Basic ${btoa([client_id, client_secret].map(encodeURIComponent).join(':'))}`,
      ...(key && { dpop: await key.proof('POST', url) }),
      ...extraHeaders,
    };
    return send(url, { method: 'POST', headers, body: formOf(fields) });
  }

  async serviceToken(resource, scope) {
    const fields = { grant_type: 'client_credentials', resource, scope };
    return bodyOf(await this.post('token', fields)).access_token;
  }

  async introspect(token, fields = {}) {
    return bodyOf(await this.post('introspection', { token, ...fields }));
  }
}
