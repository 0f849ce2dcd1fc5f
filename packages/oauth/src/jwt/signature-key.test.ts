import { KeyObject } from 'node:crypto';
import { CompactSign, compactVerify, generateKeyPair } from 'jose';
import { expect, test } from 'vitest';
import { SIGNATURE_ALGORITHMS, SignatureKey } from '../index.js';

const encode = (text) => Buffer.from(text).toString('base64url');

async function pairFor(alg) {
  const { privateKey, publicKey } = await generateKeyPair(alg);
  const [signer, verifier] = [privateKey, publicKey].map(
    (key) => new SignatureKey(alg, KeyObject.from(key)),
  );
  const signed = `${encode(JSON.stringify({ alg }))}.${encode('payload')}`;
  return { privateKey, publicKey, signer, verifier, signed };
}

test.each(SIGNATURE_ALGORITHMS)('jose accepts its %s signature', async (alg) => {
  const { publicKey, signer, signed } = await pairFor(alg);
  const { payload } = await compactVerify(`${signed}.${await signer.sign(signed)}`, publicKey);
  expect(Buffer.from(payload).toString()).toBe('payload');
});

test.each(SIGNATURE_ALGORITHMS)(
  'it accepts the %s signature of jose, and no other',
  async (alg) => {
    const { privateKey, verifier, signed } = await pairFor(alg);
    const jws = await new CompactSign(Buffer.from('payload'))
      .setProtectedHeader({ alg })
      .sign(privateKey);
    const signature = Buffer.from(jws.split('.')[2], 'base64url');
    expect(await verifier.verifies(signed, signature)).toBe(true);
    expect(await verifier.verifies(`${signed}A`, signature)).toBe(false);

    const stranger = await pairFor(alg);
    for (const other of [
      Buffer.from(await stranger.signer.sign(signed), 'base64url'),
      Buffer.alloc(0),
      Buffer.alloc(signature.length),
      Buffer.alloc(signature.length, 0xff),
      signature.subarray(1),
      Buffer.concat([signature, Buffer.alloc(1)]),
    ]) {
      expect(await verifier.verifies(signed, other)).toBe(false);
    }
  },
);

test.each([
  ['R', 0],
  ['S', 32],
])('an ES256 signature whose %s starts with zero keeps its length', async (_, offset) => {
  const { publicKey, signer, verifier, signed } = await pairFor('ES256');
  let signature;
  do signature = Buffer.from(await signer.sign(signed), 'base64url');
  while (signature[offset] !== 0);
  expect(signature).toHaveLength(64);
  await compactVerify(`${signed}.${encode(signature)}`, publicKey);
  expect(await verifier.verifies(signed, signature)).toBe(true);
});

test('an algorithm that we do not accept is refused', async () => {
  const { publicKey } = await generateKeyPair('ES384');
  expect(() => new SignatureKey('ES384', KeyObject.from(publicKey))).toThrow(
    'ES384 is not supported',
  );
});
