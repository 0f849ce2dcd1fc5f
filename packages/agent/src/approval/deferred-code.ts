import { GRANT_TYPES } from '@missionbound/oauth/portable';
import type { Mission } from '../mission/mission.js';
import { invalidResponse, refusalSchema } from '../servers/explain.js';
import type { Poll } from '../waiting/poll.js';
import type { GrantRequest } from './grant-request.js';
import { pollForTokens } from './token-poll.js';

/** Whether the callback is a deferred response, which must pass the checks that a code would. */
export function isDeferred(
  { issuer, client }: GrantRequest,
  query: URLSearchParams,
  state: string,
) {
  if (!query.has('deferred_code')) return false;
  const promisesIss = client.serverMetadata().authorization_response_iss_parameter_supported;
  const expected = { state, ...((promisesIss || query.has('iss')) && { iss: issuer }) };
  for (const [name, value] of Object.entries(expected)) {
    const given = query.getAll(name);
    if (given.length === 1 && given[0] === value) continue;
    throw invalidResponse(issuer, `the callback does not have the ${name} of this proposal`);
  }
  return true;
}

export function pollDeferredCode(
  grantRequest: GrantRequest,
  query: URLSearchParams,
  code_verifier: string,
  nonce: string | undefined,
): Poll<Mission> {
  const { interval, expires_in, ...first } = refusalSchema.parse(Object.fromEntries(query));
  let { deferred_code = '' } = first;
  return pollForTokens(grantRequest, {
    grantType: GRANT_TYPES.deferredCode,
    nonce,
    interval,
    expires_in,
    // Each answer may replace the deferred code. The PKCE verifier is sent with the first poll
    // only.
    parameters(last) {
      deferred_code = last?.deferred_code ?? deferred_code;
      return { deferred_code, ...(!last && { code_verifier }) };
    },
  });
}
