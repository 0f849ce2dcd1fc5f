// The least that a DPoP token request can cost: HTTP, one signature checked and one made.
import { createPublicKey, generateKeyPairSync } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { SignatureKey } from '@missionbound/oauth';
import { calculateJwkThumbprint } from 'jose';
import { parse } from 'yaml';

const { issuer } = parse(readFileSync(process.argv.at(-1), 'utf8'));
const { privateKey, publicKey } = generateKeyPairSync('ec', { namedCurve: 'P-256' });
const own = new SignatureKey('ES256', privateKey);
// One document serves as both its metadata and its key set.
const published = {
  issuer,
  token_endpoint: `${issuer}/token`,
  jwks_uri: issuer,
  keys: [publicKey.export({ format: 'jwk' })],
};
const signers = new Map();
const encode = (value) => Buffer.from(JSON.stringify(value)).toString('base64url');

async function signerOf(header) {
  const { jwk } = JSON.parse(Buffer.from(header, 'base64url'));
  const key = new SignatureKey('ES256', createPublicKey({ key: jwk, format: 'jwk' }));
  return { key, jkt: await calculateJwkThumbprint(jwk) };
}

async function tokenFor(proof) {
  const [header, payload, signature] = proof.split('.');
  if (!signers.has(header)) signers.set(header, await signerOf(header));
  const { key, jkt } = signers.get(header);
  if (!(await key.verifies(`${header}.${payload}`, Buffer.from(signature, 'base64url')))) return;
  const claims = { iss: issuer, scope: 'documents.read', cnf: { jkt } };
  const text = `${encode({ alg: 'ES256', typ: 'at+jwt' })}.${encode(claims)}`;
  return `${text}.${await own.sign(text)}`;
}

createServer(async ({ headers: { dpop } }, response) => {
  const body = dpop ? { access_token: await tokenFor(dpop) } : published;
  response.setHeader('content-type', 'application/json').end(JSON.stringify(body));
}).listen(new URL(issuer).port, '127.0.0.1', () => console.log('{"msg":"listening"}'));
