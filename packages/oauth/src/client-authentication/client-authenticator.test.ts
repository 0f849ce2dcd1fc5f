import { expect, test } from 'vitest';
import { ClientAuthenticator, RequestParameters } from '../index.js';

const client = {
  client_id: 'https://app.example',
  client_secret: 'a+b/c%d e:f-long-enough-secret',
};
const encoded = [client.client_id, client.client_secret].map(encodeURIComponent).join(':');

const authenticate = (basic, form = {}) =>
  new ClientAuthenticator([client]).authenticate(
    { method: 'POST', url: '', headers: { authorization: basic && `basic ${btoa(basic)}` } },
    new RequestParameters(new URLSearchParams(form).toString()),
  );

test('Basic credentials are form-decoded', async () => {
  expect(await authenticate(encoded)).toBe(client);
  expect(await authenticate(encoded.replace('%20', '+'))).toBe(client);
});

test('credentials may come in the form', async () => {
  expect(await authenticate(undefined, client)).toBe(client);
});

test.each([
  ['a wrong secret', `${encoded}x`, {}, 'invalid_client', 'id or the client secret is wrong'],
  ['an unknown client', `x${encoded}`, {}, 'invalid_client', 'id or the client secret is wrong'],
  ['an empty secret', 'nobody:', {}, 'invalid_client', 'malformed'],
  [
    'no credentials',
    undefined,
    { client_id: client.client_id },
    'invalid_client',
    'Authenticate with',
  ],
  [
    'another client_id',
    encoded,
    { client_id: 'other' },
    'invalid_client',
    'not the client that authenticated',
  ],
  ['two methods', encoded, client, 'invalid_request', 'not two'],
])('%s is refused', async (_name, basic, form, code, reason) => {
  await expect(authenticate(basic, form)).rejects.toMatchObject({
    code,
    message: expect.stringContaining(reason),
  });
});
