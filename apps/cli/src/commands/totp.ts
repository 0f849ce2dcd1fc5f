import { writeFile } from 'node:fs/promises';
import { enrolTotp } from '@missionbound/authorization-server';
import { print } from '../terminal/terminal.js';

/** Prints the URI alone, so that it can be piped into a QR encoder. */
export async function enrol(
  username: string,
  { out, issuer }: { out: string; issuer: string },
): Promise<void> {
  if (!username.trim()) throw new Error('The username is empty');
  const { secret, uri } = enrolTotp(username.trim(), issuer);
  // Replacing a secret would lock its user out.
  await writeFile(out, `${secret}\n`, { mode: 0o600, flag: 'wx' }).catch(
    (cause: NodeJS.ErrnoException) => {
      const reason =
        cause.code === 'EEXIST' ? 'it exists. Remove it to enrol again' : cause.message;
      throw new Error(`Cannot write ${out}: ${reason}`, { cause });
    },
  );
  print(uri);
}
