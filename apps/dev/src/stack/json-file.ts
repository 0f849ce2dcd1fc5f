import { existsSync } from 'node:fs';
import { readFile, rename, rm, writeFile } from 'node:fs/promises';
import type { z } from 'zod';

export async function readJsonFile<T>(
  file: string,
  schema: z.ZodType<T>,
  remedy: string,
): Promise<T> {
  try {
    return schema.parse(JSON.parse(await readFile(file, 'utf8')));
  } catch {
    // The parser's message is left out, since it quotes the file and so a secret.
    throw new Error(`${file} is ${existsSync(file) ? 'unreadable' : 'missing'}. ${remedy}`);
  }
}

/** Writes the whole file or none of it, and lets only its owner read it. */
export async function writeJsonFile(file: string, value: object): Promise<void> {
  const draft = `${file}.new`;
  await rm(draft, { force: true });
  await writeFile(draft, `${JSON.stringify(value, null, 2)}\n`, { mode: 0o600, flush: true });
  await rename(draft, file);
}
