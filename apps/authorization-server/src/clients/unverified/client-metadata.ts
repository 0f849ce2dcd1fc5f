import { formatPath, type Json, type JsonObject, quote } from '@missionbound/core';
import { GRANT_TYPES, OAuthError } from '@missionbound/oauth';
import { z } from 'zod';
import { allowsHost, type OpenRegistration } from '../../settings/open-registration.js';
import { redirectUriSchema } from '../../settings/redirect-uri.js';

/** Every replica holds every approved client in memory. */
export const MOST_METADATA_BYTES = 5 * 1024;
const LONGEST_NAME = 60;
const { authorizationCode, refreshToken } = GRANT_TYPES;

const texts = z.array(z.string()).nullish();

/** Other members are ignored (RFC 7591 §2). Some clients send null for those that they lack. */
const metadataSchema = z.object({
  client_name: z.string().nullish(),
  redirect_uris: texts,
  grant_types: texts,
  response_types: texts,
  token_endpoint_auth_method: z.string().nullish(),
  token_endpoint_auth_methods_supported: texts,
  jwks: z.json().optional(),
  jwks_uri: z.string().nullish(),
});
type ClientMetadata = z.infer<typeof metadataSchema>;

export const invalidMetadata = (reason: string) =>
  new OAuthError('invalid_client_metadata', reason);
const invalidRedirect = (reason: string) => new OAuthError('invalid_redirect_uri', reason);

export function parseMetadata(sent: Json | undefined): ClientMetadata {
  const { data, error } = metadataSchema.safeParse(sent);
  if (!data) {
    const [member] = error.issues.map(({ path }) => formatPath(path));
    throw invalidMetadata(
      member ? `The member ${member} has the wrong type` : 'The metadata must be a JSON object',
    );
  }
  if (data.grant_types?.includes(authorizationCode) === false) {
    throw invalidMetadata(`The grant_types must include ${authorizationCode}`);
  }
  if (data.response_types?.includes('code') === false) {
    throw invalidMetadata('The response_types must include code');
  }
  return data;
}

/** The members of an entry that a client has a say in. */
export function ownMembersOf(metadata: ClientMetadata, method: string, settings: OpenRegistration) {
  const { jwks, jwks_uri } = metadata;
  const members = {
    // The mark is part of the name, so that no page or disclosure can show one without the other.
    client_name: `${plainNameOf(metadata)} (unverified)`,
    redirect_uris: redirectsOf(metadata, settings),
    // Clients that hold a secret often send it in another way than they registered.
    ...(!method.startsWith('client_secret_') && { token_endpoint_auth_method: method }),
    ...(method === 'private_key_jwt' && { ...(jwks && { jwks }), ...(jwks_uri && { jwks_uri }) }),
  };
  if (Buffer.byteLength(JSON.stringify(members)) > MOST_METADATA_BYTES) {
    throw invalidMetadata(`The redirects and keys exceed ${MOST_METADATA_BYTES} bytes together`);
  }
  return members;
}

/** The members that every such client gets, whatever it asks for. */
export function fixedMembersOf({ missions }: OpenRegistration): JsonObject {
  return {
    grant_types: [authorizationCode, refreshToken],
    refresh_rotation: true,
    mission_unaware: true,
    unverified: true,
    missions: JSON.parse(JSON.stringify(missions)),
  };
}

/** One short line, with nothing that hides, reorders or paints over the text around it. */
export function plainNameOf({ client_name }: ClientMetadata): string {
  const line = (client_name ?? '')
    .replace(/\s+/g, ' ')
    .replace(/[\p{C}\p{Default_Ignorable_Code_Point}\u2800]/gu, '')
    .replace(/(\p{M}{3})\p{M}+/gu, '$1');
  return [...line.trim()].slice(0, LONGEST_NAME).join('').trim() || 'Unnamed client';
}

/** A client lists every redirect that it might use, so those that are not allowed are dropped. */
function redirectsOf({ redirect_uris }: ClientMetadata, settings: OpenRegistration): string[] {
  const uris = [...new Set(redirect_uris)];
  if (uris.length === 0) throw invalidRedirect('The redirect_uris must list at least one');
  for (const uri of uris) {
    const problem = problemWith(uri);
    if (problem) throw invalidRedirect(`The redirect ${quote(uri)} is refused: ${problem}`);
  }
  const allowed = uris.filter((uri) => isAllowed(new URL(uri), settings));
  if (allowed.length > 0) return allowed;
  throw invalidRedirect('This server allows the host or scheme of none of the redirect_uris');
}

function problemWith(uri: string): string | undefined {
  const url = URL.parse(uri);
  if (!url || !/^[!-~]+$/.test(uri)) return 'expected an absolute URI in ASCII, with no space';
  if (url.username || url.password) return 'it holds a user name or a password';
  return redirectUriSchema.safeParse(uri).error?.issues[0]?.message;
}

function isAllowed(url: URL, { redirect_hosts, redirect_schemes }: OpenRegistration): boolean {
  const scheme = url.protocol.slice(0, -1);
  if (scheme === 'http' || scheme === 'https') return allowsHost(redirect_hosts, url);
  return redirect_schemes?.includes(scheme) ?? true;
}
