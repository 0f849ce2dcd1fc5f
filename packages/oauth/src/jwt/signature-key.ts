import { constants, type KeyObject, type SignKeyObjectInput, sign, verify } from 'node:crypto';
import { promisify } from 'node:util';
import { derToJose, joseToDer } from 'ecdsa-sig-formatter';
import { SIGNATURE_ALGORITHMS } from '../protocol/identifiers.js';

/** RFC 7518 §3.5: the salt is as long as the hash. */
const PSS = { padding: constants.RSA_PKCS1_PSS_PADDING, saltLength: 32 };
const ES256_SIGNATURE_BYTES = 64;

/** Only RSA can take long enough to be worth the trip to the thread pool. */
const AT_ONCE = { sign, verify };
const IN_POOL = { sign: promisify(sign), verify: promisify(verify) };

/**
 * Makes and checks JWS signatures with a key that is known to suit `alg`. It is for what
 * happens on every request, where WebCrypto's argument checks cost more than a signature does.
 */
export class SignatureKey {
  private readonly digest: 'sha256' | null;
  /** A bare key is used where the algorithm needs no options, since Node is slow to read them. */
  private readonly key: KeyObject | SignKeyObjectInput;
  private readonly crypto: typeof AT_ONCE | typeof IN_POOL;

  constructor(
    readonly alg: string,
    key: KeyObject,
  ) {
    if (!SIGNATURE_ALGORITHMS.includes(alg)) throw new TypeError(`${alg} is not supported`);
    this.digest = alg.endsWith('256') ? 'sha256' : null;
    this.key = alg === 'PS256' ? { key, ...PSS } : key;
    this.crypto = key.asymmetricKeyType === 'rsa' ? IN_POOL : AT_ONCE;
  }

  /** Gives the signature in base64url. */
  async sign(text: string): Promise<string> {
    const signature = await this.crypto.sign(this.digest, Buffer.from(text), this.key);
    return this.alg === 'ES256' ? derToJose(signature, 'ES256') : signature.toString('base64url');
  }

  async verifies(text: string, signature: Buffer): Promise<boolean> {
    if (this.alg === 'ES256' && signature.length !== ES256_SIGNATURE_BYTES) return false;
    const encoded = this.alg === 'ES256' ? joseToDer(signature, 'ES256') : signature;
    return this.crypto.verify(this.digest, Buffer.from(text), this.key, encoded);
  }
}
