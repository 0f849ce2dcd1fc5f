import {
  type ClientCredentials,
  discoverClient,
  GRANT_TYPES,
  TOKEN_TYPES,
} from '@missionbound/oauth';
import * as openid from 'openid-client';
import type { ChainDomain } from '../../demo/stack-file.js';

/** A client at one token endpoint, which proves one DPoP key in every request. */
export async function clientAt(
  issuer: string,
  { client_id: clientId, client_secret: clientSecret }: ClientCredentials,
  key: openid.CryptoKeyPair,
) {
  const client = await discoverClient({ issuer, clientId, clientSecret });
  const options = { DPoP: openid.getDPoPHandle(client, key) };
  return {
    grant: async (type: string, fields: Record<string, string>) =>
      (await openid.genericGrantRequest(client, type, fields, options)).access_token,
    post(url: string, token: string, json: object = {}) {
      const [body, headers] = [
        JSON.stringify(json),
        new Headers({ 'content-type': 'application/json' }),
      ];
      return openid.fetchProtectedResource(
        client,
        token,
        new URL(url),
        'POST',
        body,
        headers,
        options,
      );
    },
  };
}

/** The four requests by which a service that was called calls the next. */
export async function onwardFrom(own: ChainDomain, next: ChainDomain, issuer: string) {
  const key = await openid.randomDPoPKeyPair();
  const [home, idp, there] = await Promise.all([
    clientAt(own.resource_as, own.at_home, key),
    clientAt(issuer, own.at_idp, key),
    clientAt(next.resource_as, next.caller, key),
  ]);
  const bounds = { resource: next.resource, scope: next.action };
  return {
    assertion: (calledWith: string) =>
      home.grant(GRANT_TYPES.tokenExchange, {
        ...bounds,
        requested_token_type: TOKEN_TYPES.chainContinuation,
        subject_token: calledWith,
        subject_token_type: TOKEN_TYPES.accessToken,
      }),
    idJag: (assertion: string) =>
      idp.grant(GRANT_TYPES.tokenExchange, {
        ...bounds,
        audience: next.resource_as,
        requested_token_type: TOKEN_TYPES.idJag,
        subject_token: assertion,
        subject_token_type: TOKEN_TYPES.chainContinuation,
      }),
    redeem: (assertion: string) => there.grant(GRANT_TYPES.jwtBearer, { assertion }),
    call: (token: string) => there.post(next.resource, token),
  };
}
export type Onward = Awaited<ReturnType<typeof onwardFrom>>;
