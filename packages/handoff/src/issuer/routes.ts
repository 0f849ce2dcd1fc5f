import { MISSION_NOT_FOUND, MISSION_STATUS_JWT_TYPE } from '@missionbound/core';
import { endpointUrl, GRANT_TYPES, randomSecret } from '@missionbound/oauth';
import { ISSUER_ALGORITHMS, type IssuerKeys, publicKeyOf } from './keys.js';
import type { TestMissions } from './missions.js';

export interface TestIssuer {
  identifier: string;
  keys: IssuerKeys;
  /** Makes it the origin of these Missions too. */
  missions?: TestMissions;
}

interface IssuerRequest {
  path: string;
  authorization: string;
  form: URLSearchParams;
}

const UNTRUSTED = '/untrusted';
const WELL_KNOWN = /\/\.well-known\/(oauth-authorization-server|openid-configuration)/;

/**
 * A twin that no server should trust. It has the same keys and working metadata, so that only its
 * name can be the reason for a refusal.
 */
export const untrustedTwinOf = (identifier: string) => endpointUrl(identifier, UNTRUSTED);

export const jwksUriOf = (identifier: string) => endpointUrl(identifier, '/jwks.json');

export const publicKeysOf = (keys: IssuerKeys) => ({ keys: Object.values(keys).map(publicKeyOf) });

/** Paths are matched loosely, since a proxy in front may keep or strip the identifier's path. */
export async function answerAsIssuer(
  { identifier, keys, missions }: TestIssuer,
  request: IssuerRequest,
): Promise<Response> {
  const { path } = request;
  const issuer = path.includes(UNTRUSTED) ? untrustedTwinOf(identifier) : identifier;
  const named = { issuer, jwks_uri: jwksUriOf(issuer) };

  if (path.endsWith('/jwks.json')) return Response.json(publicKeysOf(keys));
  if (WELL_KNOWN.test(path)) {
    return Response.json({
      ...named,
      // Nobody signs in here, but libraries refuse metadata that lacks these members.
      authorization_endpoint: endpointUrl(issuer, '/authorize'),
      token_endpoint: endpointUrl(issuer, '/token'),
      response_types_supported: ['code'],
      subject_types_supported: ['public'],
      id_token_signing_alg_values_supported: ISSUER_ALGORITHMS,
      grant_types_supported: [GRANT_TYPES.clientCredentials],
    });
  }
  if (missions && path.includes('/.well-known/mission-authority')) {
    const mission_status_endpoint = endpointUrl(issuer, '/mission/status');
    return Response.json({ ...named, mission_status_endpoint });
  }
  if (missions && path.endsWith('/token')) return tokenForStatus(request);
  if (missions && path.endsWith('/mission/status')) return status(missions, issuer, request);
  return Response.json({ error: 'not_found' }, { status: 404 });
}

/** Any credentials will do. The token only carries the caller's name to Mission Status. */
function tokenForStatus({ authorization, form }: IssuerRequest): Response {
  const [basicId = ''] = Buffer.from(authorization.slice('Basic '.length), 'base64')
    .toString()
    .split(':');
  const caller = form.get('client_id') ?? new URLSearchParams(`id=${basicId}`).get('id') ?? '';
  const access_token = `${randomSecret()}.${Buffer.from(caller).toString('base64url')}`;
  return Response.json({ access_token, token_type: 'Bearer', expires_in: 300 });
}

async function status(missions: TestMissions, origin: string, request: IssuerRequest) {
  const caller = Buffer.from(request.authorization.split('.')[1] ?? '', 'base64url').toString();
  const signed = await missions.status(origin, caller, request.form);
  if (!signed) return Response.json({ mission_state: MISSION_NOT_FOUND }, { status: 404 });
  const headers = { 'content-type': `application/${MISSION_STATUS_JWT_TYPE}` };
  return new Response(signed, { headers });
}
