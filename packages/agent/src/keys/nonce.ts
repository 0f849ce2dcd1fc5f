import * as openid from 'openid-client';

/** `openid-client` adds a server's nonce to its own proofs, and not to those that we make. */
export function withNonce<T>(send: (nonce?: string) => Promise<T>): Promise<T> {
  return send().catch((error: unknown) => {
    const demanded = error instanceof openid.ResponseBodyError && error.error === 'use_dpop_nonce';
    const nonce = demanded && error.response.headers.get('dpop-nonce');
    return nonce ? send(nonce) : Promise.reject(error);
  });
}
