import { createRequire } from 'node:module';
import type * as Cedar from '@cedar-policy/cedar-wasm/nodejs';

/** Cedar is loaded on first use, so that a deployment without a policy does not pay for it. */
export function cedar(): typeof Cedar {
  return createRequire(import.meta.url)('@cedar-policy/cedar-wasm/nodejs');
}
