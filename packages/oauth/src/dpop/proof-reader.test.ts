import { CompactSign, exportJWK, generateKeyPair } from 'jose';
import { afterEach, describe, expect, test, vi } from 'vitest';
import { SIGNATURE_ALGORITHMS, SignatureKey } from '../index.js';
import { FakeClock } from '../testing/index.js';
import { ProofReader } from './proof-reader.js';

const clock = new FakeClock();
const now = clock.seconds();
const newReader = () => new ProofReader(clock, 60);
const outcomeOf = (reader, proof) => reader.read(proof).catch(({ message }) => message);
const encode = (bytes) => Buffer.from(bytes).toString('base64url');

afterEach(() => vi.restoreAllMocks());

describe.each(SIGNATURE_ALGORITHMS)('under a known %s header', async (alg) => {
  const { privateKey, publicKey } = await generateKeyPair(alg);
  const header = { alg, typ: 'dpop+jwt', jwk: await exportJWK(publicKey) };
  const sign = (bytes, key = privateKey, members = {}) =>
    new CompactSign(Buffer.from(bytes)).setProtectedHeader({ ...header, ...members }).sign(key);
  const plain = await sign('{"jti":"a"}');
  const [head, body, signature] = plain.split('.');
  const signText = async (text) => `${text}.${await new SignatureKey(alg, privateKey).sign(text)}`;

  async function readerThatKnowsIt() {
    const reader = newReader();
    await reader.read(await sign('{}'));
    return reader;
  }

  test('a plain proof is read without WebCrypto', async () => {
    const [reader, expected] = [await readerThatKnowsIt(), await newReader().read(plain)];
    const webCrypto = vi.spyOn(crypto.subtle, 'verify');
    expect(await reader.read(plain)).toEqual(expected);
    expect(webCrypto).not.toHaveBeenCalled();
    await newReader().read(plain);
    expect(webCrypto).toHaveBeenCalledOnce();
  });

  test('what is wrong is refused', async () => {
    const reader = await readerThatKnowsIt();
    const stranger = await generateKeyPair(alg);
    for (const [proof, reason] of [
      [await sign('{}', stranger.privateKey), 'has an invalid signature'],
      [`${head}.${encode('{"jti":"b"}')}.${signature}`, 'has an invalid signature'],
      [`${head}.${body}.`, 'has an invalid signature'],
      [`${plain}.`, 'is not a well-formed'],
      [await sign(JSON.stringify({ exp: now - 61 })), 'has expired'],
      [await sign(JSON.stringify({ nbf: now + 61 })), 'is not valid yet'],
      [await sign('[]'), 'is not a well-formed'],
      [await sign('{}', privateKey, { typ: 'JWT' }), 'must have the typ header'],
    ]) {
      // Twice, since a refusal must not make a header known.
      expect(await outcomeOf(reader, proof)).toContain(reason);
      expect(await outcomeOf(reader, proof)).toContain(reason);
    }
  });

  test('an odd proof fares as it does with a reader that has seen nothing', async () => {
    const reader = await readerThatKnowsIt();
    const bodies = ['', 'null', '1', '{', '\uFEFF{}', '{"exp":null}', '{"__proto__":{"exp":1}}'];
    const spellings = (text) => [`${text}=`, `${text} `, `!${text}`, `${text}A`, text.slice(0, -1)];
    const proofs = await Promise.all([
      ...bodies.map((text) => sign(text)),
      sign(JSON.stringify({ exp: now + 1, nbf: now })),
      sign(Buffer.from('{"a":"\xff"}', 'latin1')),
      ...spellings(body).map((text) => signText(`${head}.${text}`)),
      ...spellings(signature).map((text) => `${head}.${body}.${text}`),
      ...[head, `${head}.${body}`, `${head}..`],
    ]);
    for (const proof of proofs) {
      expect(await outcomeOf(reader, proof)).toEqual(await outcomeOf(newReader(), proof));
    }
  });
});
