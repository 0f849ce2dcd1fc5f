import { isJsonObject, type JsonObject, LIMITS, parseIJson } from '@missionbound/core';
import { OAuthError, type RequestParameters } from '@missionbound/oauth';

/** A parameter that is copied into the Txn-Token, which must still fit in an HTTP header. */
export function contextOf(
  parameters: RequestParameters,
  name: 'request_context' | 'request_details',
): JsonObject | undefined {
  const text = parameters.get(name);
  if (text === undefined) return undefined;
  const value = parseIJson(text, name);
  if (!isJsonObject(value))
    throw new OAuthError('invalid_request', `${name} must be a JSON object`);
  if (Buffer.byteLength(JSON.stringify(value)) <= LIMITS.transactionContextBytes) return value;
  throw new OAuthError(
    'invalid_request',
    `${name} exceeds the limit of ${LIMITS.transactionContextBytes} bytes`,
  );
}
