import { existsSync } from 'node:fs';
import { rename, writeFile } from 'node:fs/promises';
import { canonicalJson } from '@missionbound/core';
import { pathFailureOf, readText } from '@missionbound/platform/text-file';
import { z } from 'zod';
import type { Endpoints } from '../mission-api/discovery.js';
import { answerOf, request } from '../mission-api/transport.js';

const keySchema = z.looseObject({
  kty: z.string(),
  kid: z.string().optional(),
  /** The only origin for which the key is trusted. Without it, the key is trusted for any. */
  iss: z.string().optional(),
});
const keySetSchema = z.looseObject({ keys: z.array(keySchema) });
export type TrustedKey = z.infer<typeof keySchema>;

/** The keys that the state authority publishes now, each marked with its origin. */
export async function fetchKeys({ jwks, origin }: Endpoints, signal: AbortSignal) {
  const { keys } = await answerOf(await request(jwks, { signal }), keySetSchema, jwks);
  return keys.map((key): TrustedKey => ({ ...key, iss: origin }));
}

export async function readKeys(file: string): Promise<TrustedKey[]> {
  return (await readKeySet(file)).keys;
}

/**
 * Adds keys and never removes one, since a retired key is still needed for the exports that it
 * signed.
 */
export async function addKeys(file: string, published: TrustedKey[]): Promise<TrustedKey[]> {
  const held = existsSync(file) ? await readKeySet(file) : { keys: [] };
  const known = new Set(held.keys.map(canonicalJson));
  const added = published.filter((key) => !known.has(canonicalJson(key)));
  if (added.length === 0) return added;

  const draft = `${file}.${process.pid}.new`;
  const text = JSON.stringify({ ...held, keys: [...held.keys, ...added] }, null, 2);
  try {
    await writeFile(draft, `${text}\n`, { flush: true });
    await rename(draft, file);
  } catch (cause) {
    throw new Error(`Cannot write the key file ${file}: ${pathFailureOf(cause)}`, { cause });
  }
  return added;
}

async function readKeySet(file: string): Promise<z.infer<typeof keySetSchema>> {
  const reading = await readText(file);
  if ('failure' in reading) throw new Error(`The key file ${file} ${reading.failure}`);
  let keySet: z.infer<typeof keySetSchema>;
  try {
    keySet = keySetSchema.parse(JSON.parse(reading.text));
  } catch {
    throw new Error(`The key file ${file} is not a JWK Set, such as {"keys": [...]}`);
  }
  if (keySet.keys.some((key) => 'd' in key || 'k' in key)) {
    throw new Error(`The key file ${file} holds a private key. Give public keys alone.`);
  }
  return keySet;
}
