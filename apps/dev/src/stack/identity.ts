import { randomBytes } from 'node:crypto';
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { z } from 'zod';
import { generateSecrets, secretsSchema } from '../demo/secrets.js';
import type { DataFolder } from './data-folder.js';
import { readJsonFile, writeJsonFile } from './json-file.js';

const identitySchema = z.object({ namespace: z.string(), secrets: secretsSchema });
type Identity = z.infer<typeof identitySchema>;

/** The namespace and the secrets that a data folder keeps. They are generated on first use. */
export async function identityIn(folder: DataFolder): Promise<Identity> {
  const file = join(folder.path, 'secrets.json');
  if (existsSync(file)) {
    const remedy = 'Restore it, or remove the data folder to start afresh.';
    return readJsonFile(file, identitySchema, remedy);
  }
  const namespace = `dev_${randomBytes(6).toString('hex')}`;
  const identity = { namespace, secrets: await generateSecrets() };
  await writeJsonFile(file, identity);
  return identity;
}
