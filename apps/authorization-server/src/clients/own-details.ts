import {
  type JsonObject,
  jsonObjectSchema,
  LIMITS,
  parseIJson,
  parseRequestedDetails,
  parseShape,
  quote,
  RESOURCE_ACCESS,
  type RequestedDetail,
  sameJson,
} from '@missionbound/core';
import { OAuthError, type RequestParameters } from '@missionbound/oauth';
import { z } from 'zod';
import type { Client } from '../settings/client.js';

const NAME = 'authorization_details';
const CODE = 'invalid_authorization_details';

/** An RFC 9396 entry of a type that the client used before Missions, and that we do not interpret. */
export type OwnDetail = JsonObject & { type: string };

const texts = z.array(z.string().min(1)).min(1).optional();
const commonSchema = z.object({ type: z.string().min(1), locations: texts, actions: texts });

function entriesOf(parameters: RequestParameters) {
  const text = parameters.get(NAME);
  if (text === undefined) return undefined;
  const value = parseIJson(text, NAME, { code: CODE, maxListItems: LIMITS.listItems });
  const common = parseShape(z.array(commonSchema).min(1), value, NAME, CODE);
  const entries = parseShape(z.array(jsonObjectSchema), value, NAME, CODE);
  return common.map((known, index) => ({
    ...known,
    entry: { ...entries[index], type: known.type },
  }));
}

/**
 * Reads the entries of a request without an intent. The user approves them, and tokens carry them
 * as sent.
 */
export function ownDetailsOf(
  client: Client,
  parameters: RequestParameters,
): OwnDetail[] | undefined {
  const entries = entriesOf(parameters);
  const stray = entries?.find(({ type }) => !client.authorization_details_types.includes(type));
  if (stray) {
    throw new OAuthError(
      CODE,
      `The type ${quote(stray.type)} can only narrow a Mission, and this request has none`,
    );
  }
  if (Buffer.byteLength(parameters.get(NAME) ?? '') > LIMITS.resourceAuthorityBytes) {
    throw new OAuthError(
      CODE,
      `${NAME} exceeds the limit of ${LIMITS.resourceAuthorityBytes / 1024} KiB that a token can carry`,
    );
  }
  return entries?.map(({ entry }) => entry);
}

/**
 * A token request can only pick whole granted entries, since we cannot narrow what we do not
 * interpret.
 */
export function pickOwnDetails(
  granted: OwnDetail[] = [],
  client: Client,
  parameters: RequestParameters,
): OwnDetail[] | undefined {
  const picked =
    ownDetailsOf(client, parameters) ??
    granted.filter(({ type }) => client.authorization_details_types.includes(type));
  if (picked.some((entry) => !granted.some((own) => sameJson(own, entry)))) {
    throw new OAuthError(CODE, `${NAME} holds an entry that the user did not approve`);
  }
  return picked.length > 0 ? picked : undefined;
}

/**
 * In a request with an intent, an entry of the client's own type is only a hint: its `actions` at
 * its `locations`.
 */
export function hintsOf(
  client: Client,
  parameters: RequestParameters,
): RequestedDetail[] | undefined {
  const hints = entriesOf(parameters)?.flatMap(
    ({ type, locations = [], actions, entry }): object[] =>
      client.authorization_details_types.includes(type)
        ? locations.map((resource) => ({ type: RESOURCE_ACCESS, resource, actions }))
        : [entry],
  );
  return hints?.length ? parseRequestedDetails(JSON.stringify(hints)) : undefined;
}
