import { formDecode, type RequestParameters } from '../http/parameters.js';
import { authorizationOf, type HttpRequest } from '../http/request.js';
import { peekJwt } from '../jwt/verify-jwt.js';
import { OAuthError } from '../protocol/errors.js';

const ASSERTION_TYPE = 'urn:ietf:params:oauth:client-assertion-type:jwt-bearer';

/** The unchecked credentials of a request. With no `method`, it has sent only a `client_id`. */
export type PresentedCredentials = { clientId: string } & (
  | { method: 'client_secret_basic' | 'client_secret_post'; secret: string }
  | { method: 'private_key_jwt'; assertion: string }
  | { method?: undefined }
);

export const invalidClient = (reason: string) =>
  new OAuthError('invalid_client', reason, {
    status: 401,
    headers: { 'www-authenticate': 'Basic realm="oauth", error="invalid_client"' },
  });

export function presentedCredentials(
  request: HttpRequest,
  form: RequestParameters,
): PresentedCredentials {
  const authorization = authorizationOf(request);
  const basic = authorization?.scheme === 'basic' ? authorization.credentials : undefined;
  const secret = form.get('client_secret');
  const assertion = form.get('client_assertion');
  if ([basic, secret, assertion].filter((one) => one !== undefined).length > 1) {
    throw new OAuthError('invalid_request', 'Use one client authentication method, not two');
  }

  const named = form.get('client_id');
  const claimed =
    basic !== undefined ? fromBasic(basic) : assertion && fromAssertion(assertion, form);
  if (claimed) {
    if (!named || named === claimed.clientId) return claimed;
    throw invalidClient('The client_id parameter is not the client that authenticated');
  }
  if (!named) throw invalidClient('Authenticate with the method that the client is registered for');
  return secret ? { clientId: named, method: 'client_secret_post', secret } : { clientId: named };
}

function fromBasic(credentials: string): PresentedCredentials {
  // RFC 6749 §2.3.1: both halves are form-encoded before they are joined.
  const [, ...halves] = /^([^:]*):(.*)$/s.exec(Buffer.from(credentials, 'base64').toString()) ?? [];
  const [clientId, secret] = halves.map(formDecode);
  if (!clientId || !secret) throw invalidClient('The Basic credentials are malformed');
  return { clientId, method: 'client_secret_basic', secret };
}

function fromAssertion(assertion: string, form: RequestParameters): PresentedCredentials {
  if (form.get('client_assertion_type') !== ASSERTION_TYPE) {
    throw invalidClient(`The client_assertion_type must be ${ASSERTION_TYPE}`);
  }
  const clientId = peekJwt(assertion)?.iss;
  if (!clientId) throw invalidClient('The client assertion must be a JWT whose iss is the client');
  return { clientId, method: 'private_key_jwt', assertion };
}
