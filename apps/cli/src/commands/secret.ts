import { hasExpired, hashedSecretSchema, newSecret } from '@missionbound/oauth';
import { stringify } from 'yaml';
import { show } from '../terminal/show.js';
import { writeSecretFile } from './secret-file.js';

interface Options {
  id?: string;
  expiresAt?: string;
  out?: string;
  json?: boolean;
}

/** Makes a secret for a client, and the item of `client_secrets` with which a server accepts it. */
export async function makeSecret(options: Options): Promise<void> {
  const { secret, hash, id: ownId } = newSecret();
  const { id = ownId, expiresAt: expires_at, out } = options;
  const { data: item, error } = hashedSecretSchema.safeParse({ id, hash, expires_at });
  if (!item)
    throw new Error(error.issues.map(({ path, message }) => `${path}: ${message}`).join('; '));
  if (hasExpired(item, new Date())) throw new Error('--expires-at must be in the future');

  if (out) await writeSecretFile(out, secret, 'it exists, and may be in use');
  const view = () =>
    [
      out ? `The client's secret is in ${out}.` : `Give the client this secret:\n\n${secret}\n`,
      "Add this to its client_secrets (for a directory, its scim tokens) in the server's file:\n",
      stringify([item]).trimEnd(),
    ].join('\n');
  show({ ...item, ...(out ? { file: out } : { client_secret: secret }) }, view, options);
}
