import { enrolTotp } from '@missionbound/authorization-server';
import { print } from '../terminal/terminal.js';
import { writeSecretFile } from './secret-file.js';

/** Prints the URI alone, so that it can be piped into a QR encoder. */
export async function enrol(
  username: string,
  { out, issuer }: { out: string; issuer: string },
): Promise<void> {
  if (!username.trim()) throw new Error('The username is empty');
  const { secret, uri } = enrolTotp(username.trim(), issuer);
  // Replacing a secret would lock its user out.
  await writeSecretFile(out, secret, 'it exists. Remove it to enrol again');
  print(uri);
}
