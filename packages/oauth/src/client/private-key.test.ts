import { generateKeyPairSync } from 'node:crypto';
import { generateKeyPair } from 'jose';
import { PrivateKeyJwt } from 'openid-client';
import { expect, test } from 'vitest';
import { importPrivateKey, signingProblemOf } from './private-key.js';

const jwkOf = (type, options) =>
  generateKeyPairSync(type, options).privateKey.export({ format: 'jwk' });
const cryptoKeyOf = async (alg) => ({ key: (await generateKeyPair(alg)).privateKey });
const imported = async (jwk, algorithm) => ({
  key: await crypto.subtle.importKey('jwk', jwk, algorithm, false, ['sign']),
});

const p256 = jwkOf('ec', { namedCurve: 'P-256' });
const p384 = jwkOf('ec', { namedCurve: 'P-384' });
const ed25519 = jwkOf('ed25519');
const rsa = jwkOf('rsa', { modulusLength: 2048 });
const shortRsa = jwkOf('rsa', { modulusLength: 1024 });

async function signAssertion(key) {
  const authenticate = PrivateKeyJwt(await importPrivateKey(key));
  const body = new URLSearchParams();
  await authenticate({ issuer: 'https://as.example' }, { client_id: 'api' }, body, new Headers());
  return body.get('client_assertion');
}

test.each([
  ['a P-256 JWK', p256],
  ['a P-384 JWK that names ES384', { ...p384, alg: 'ES384' }],
  ['an Ed25519 JWK', ed25519],
  ['an Ed25519 JWK that names EdDSA', { ...ed25519, alg: 'EdDSA' }],
  ['an RSA JWK', rsa],
  ['an RSA JWK that names PS512', { ...rsa, alg: 'PS512' }],
  ['a JWK for signing only', { ...p256, key_ops: ['sign'] }],
  ['a P-384 CryptoKey', await cryptoKeyOf('ES384')],
  ['an Ed25519 CryptoKey', await cryptoKeyOf('Ed25519')],
  ['an RSA CryptoKey', await imported(rsa, { name: 'RSA-PSS', hash: 'SHA-256' })],
])('%s is accepted, and signs', async (_, key) => {
  expect(signingProblemOf(key)).toBeUndefined();
  expect(await signAssertion(key)).toMatch(/^ey/);
});

test.each([
  [
    'a P-384 JWK without alg',
    p384,
    'is P-384, but ES256 (the default for a key without alg) needs P-256',
  ],
  ['an X25519 JWK', jwkOf('x25519'), 'is X25519, but Ed25519'],
  ['an Ed448 JWK', { ...jwkOf('ed448'), alg: 'EdDSA' }, 'is Ed448, but EdDSA'],
  ['an RSA JWK that names ES256', { ...rsa, alg: 'ES256' }, "is RSA, but ES256 (the key's alg)"],
  ['a JWK for encryption', { ...rsa, alg: 'RSA-OAEP' }, '"RSA-OAEP" is not a supported signature'],
  ['a JWK with other operations', { ...p256, key_ops: ['sign', 'verify'] }, 'key_ops must be'],
  ['a short RSA JWK', shortRsa, 'has 1024 bits'],
  ['a public JWK', { ...p256, d: undefined }, 'not a private key'],
  ['a damaged JWK', { ...p256, x: 'AA' }, 'malformed'],
  ['a CryptoKey for key agreement', await cryptoKeyOf('ECDH-ES'), 'ECDH key lacks the usage'],
  [
    'a short RSA CryptoKey',
    await imported(shortRsa, { name: 'RSA-PSS', hash: 'SHA-256' }),
    'has 1024 bits',
  ],
  ['a SHA-1 CryptoKey', await imported(rsa, { name: 'RSA-PSS', hash: 'SHA-1' }), 'hash is SHA-1'],
])('%s is refused, and could not sign', async (_, key, problem) => {
  expect(signingProblemOf(key)).toContain(problem);
  await expect(signAssertion(key)).rejects.toThrow();
});
