import { quote } from '@missionbound/core/portable';
import { decodeJwt, decodeProtectedHeader, errors } from 'jose';
import type { RequestParameters } from '../http/parameters.js';
import { type HttpRequest, headerOf } from '../http/request.js';
import { type JwtVerifier, verifyWithJose } from '../jwt/jwt-verifier.js';
import { OAuthError } from '../protocol/errors.js';
import { FAPI_ALGORITHMS, FAPI_SECONDS_AHEAD, isFapi, type Profiled } from './security-profile.js';

/** Makes the error for a JWT that is refused, from a sentence that says why. */
type Refuse = (reason: string) => Error;

const withCode = (code: string) => (reason: string) => new OAuthError(code, reason);
const about = (name: string, refuse: Refuse) => (problem: string) =>
  refuse(`Under FAPI 2.0, the ${name} ${problem}`);

/** The parameters that can hold a JWT, besides the client's assertion, with the error that refuses each. */
const PARAMETERS = Object.entries({
  previous_key_proof: 'invalid_dpop_proof',
  assertion: 'invalid_grant',
  subject_token: 'invalid_grant',
  actor_token: 'invalid_grant',
  id_token_hint: 'invalid_request',
});

export function checkFapiAssertion(
  client: Profiled,
  assertion: string,
  { issuer, now, refuse }: { issuer: string; now: number; refuse: Refuse },
): void {
  if (!isFapi(client)) return;
  const because = about('client assertion', refuse);
  const claims = checkJwt(assertion, now, because);
  if (claims && claims.aud !== issuer) {
    throw because(`must have the issuer ${quote(issuer)} as its aud, as a string and not a list`);
  }
}

export function checkFapiProof(
  client: Profiled,
  request: HttpRequest,
  now: number,
  refuse: Refuse = withCode('invalid_dpop_proof'),
): void {
  if (!isFapi(client)) return;
  checkJwt(headerOf(request, 'dpop'), now, about('DPoP proof', refuse));
}

/** For an API that knows its callers. A Bearer token may date from before the client had the profile. */
export function checkFapiAccess(
  client: Profiled,
  { cnf }: { cnf?: object },
  { request, now, refuse }: { request: HttpRequest; now: number; refuse: Refuse },
): void {
  if (isFapi(client) && !cnf) throw about('access token', refuse)('must be sender-constrained');
  checkFapiProof(client, request, now, refuse);
}

export function checkFapiParameters(client: Profiled, form: RequestParameters, now: number): void {
  if (!isFapi(client)) return;
  for (const [name, code] of PARAMETERS) checkJwt(form.get(name), now, about(name, withCode(code)));
}

/** For another issuer's grant, whose `nbf` may be a little ahead if a FAPI client brings it. */
export function grantVerifierFor(client: Profiled, verify = verifyWithJose): JwtVerifier {
  if (!isFapi(client)) return verify;
  return async (token, keys, expected) => {
    const clockTolerance = FAPI_SECONDS_AHEAD.accepted;
    const claims = await verify(token, keys, { ...expected, clockTolerance });
    // `jose` is as tolerant of `exp`, but a spent grant is remembered only until then.
    if ((claims.exp ?? Infinity) * 1000 > expected.currentDate.getTime()) return claims;
    throw new errors.JWTExpired('The exp has passed', claims, 'exp');
  };
}

/**
 * Gives the claims, or nothing for a value that is no JWT, such as a refresh token. It only adds
 * refusals, so it reads the JWT unverified.
 */
function checkJwt(value: string | undefined, now: number, because: (problem: string) => Error) {
  const jwt = decode(value);
  if (!jwt) return undefined;
  const { alg, claims } = jwt;
  if (!FAPI_ALGORITHMS.includes(alg)) {
    throw because(`must be signed with one of ${FAPI_ALGORITHMS.join(', ')}, not ${quote(alg)}`);
  }
  const { most } = FAPI_SECONDS_AHEAD;
  for (const name of ['iat', 'nbf']) {
    const time = claims[name];
    if (typeof time !== 'number' || time <= now + most) continue;
    throw because(
      `may have an ${name} at most ${most} seconds ahead, not ${Math.ceil(time - now)}`,
    );
  }
  return claims;
}

function decode(value = '') {
  try {
    const { alg } = decodeProtectedHeader(value);
    return { alg: typeof alg === 'string' ? alg : '', claims: decodeJwt(value) };
  } catch {
    return undefined;
  }
}
