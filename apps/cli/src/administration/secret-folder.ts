import { mkdir, mkdtemp, rename, rm, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { pathFailureOf } from '@missionbound/platform/text-file';
import { printable } from '../terminal/printable.js';
import type { IssuedSecret } from './administration-api.js';

/** A new secret, or the file that holds it. */
export type DeliveredSecret =
  IssuedSecret | (Omit<IssuedSecret, 'client_secret'> & { file: string });

/** Where `--secrets-to` puts new secrets, one file for each client. */
export class SecretFolder implements AsyncDisposable {
  private constructor(
    private readonly folder: string,
    private readonly scratch: string,
  ) {}

  /** Writes to the folder at once, so that a fault shows before any secret is made. */
  static async open(folder: string | undefined): Promise<SecretFolder | undefined> {
    if (folder === undefined) return undefined;
    try {
      await mkdir(folder, { recursive: true, mode: 0o700 });
      return new SecretFolder(folder, await mkdtemp(join(folder, '.new-')));
    } catch (cause) {
      throw new Error(`Cannot write secrets to ${folder}: ${pathFailureOf(cause)}`, { cause });
    }
  }

  /** A reader of the file finds either the old secret or the new one, never a part. */
  async keep(secret: IssuedSecret): Promise<DeliveredSecret> {
    const { client_secret, ...about } = secret;
    const name = `${encodeURIComponent(secret.client_id)}.client_secret`;
    const [draft, file] = [join(this.scratch, name), join(this.folder, name)];
    try {
      await writeFile(draft, `${client_secret}\n`, { mode: 0o600, flush: true });
      await rename(draft, file);
      return { ...about, file };
    } catch (error) {
      const problem = `cannot write ${file}: ${pathFailureOf(error)}`;
      // The server will not tell it again.
      console.error(printable(`error: The secret is printed instead: ${problem}`));
      process.exitCode = 1;
      return secret;
    }
  }

  [Symbol.asyncDispose](): Promise<void> {
    return rm(this.scratch, { recursive: true, force: true });
  }
}
