import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { z } from 'zod';

/** Lies beside stack.json where its public URLs cannot be dialled, and gives an address for each. */
export const ADDRESSES_FILE = 'addresses.json';

export function readAddresses(folder: string): Record<string, string> {
  const file = join(folder, ADDRESSES_FILE);
  if (!existsSync(file)) return {};
  try {
    return z.record(z.url(), z.url()).parse(JSON.parse(readFileSync(file, 'utf8')));
  } catch (cause) {
    throw new Error(`${file} must be a JSON object from public URLs to addresses.`, { cause });
  }
}
