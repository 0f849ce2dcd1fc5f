import { exportJWK, generateKeyPair } from 'jose';
import { expect, test } from 'vitest';
import { connect } from './connection.js';

const issuer = 'https://as.example';
const { privateKey, publicKey } = await generateKeyPair('ES256', { extractable: true });
const jwk = await exportJWK(privateKey);
const connectWith = (credentials) =>
  connect({ origins: [issuer], client: { issuer, clientId: 'api', ...credentials } });

test.each([
  ['a secret', { clientSecret: 'secret' }],
  ['a secret and an unknown option', { clientSecret: 'secret', note: 'ours' }],
  ['a private JWK', { privateKey: jwk }],
  ['a private CryptoKey', { privateKey: { key: privateKey, kid: 'one' } }],
])('a client may have %s', (_, credentials) => {
  expect(() => connectWith(credentials)).not.toThrow();
});

const NO_KEY = /expected a private JWK, or \{ key, kid \}.*at client\.privateKey/s;

test.each([
  ['no credentials', {}, /expected this, or privateKey.*at client\.clientSecret/s],
  ['a misspelt key', { private_key: jwk }, /not a known option\s+→ at client\.private_key/],
  ['a secret and a key', { clientSecret: 'secret', privateKey: jwk }, /no place beside privateKey/],
  ['a public JWK', { privateKey: { ...jwk, d: undefined } }, NO_KEY],
  ['a damaged JWK', { privateKey: { ...jwk, x: 'AA' } }, NO_KEY],
  ['a symmetric JWK', { privateKey: { kty: 'oct', k: 'c2VjcmV0' } }, NO_KEY],
  [
    'a JWK that does not fit its alg',
    { privateKey: { ...jwk, alg: 'ES384' } },
    /is P-256, but ES384.*at client\.privateKey/s,
  ],
  ['a public CryptoKey', { privateKey: { key: publicKey } }, NO_KEY],
  ['a bare CryptoKey', { privateKey }, NO_KEY],
  ['PEM text', { privateKey: '-----BEGIN PRIVATE KEY-----' }, NO_KEY],
])('a client with %s is refused at start', (_, credentials, problem) => {
  expect(() => connectWith(credentials)).toThrow(problem);
});
