import { writeFile } from 'node:fs/promises';
import { pathFailureOf } from '@missionbound/platform/text-file';

/** Writes a file that only its owner may read. It replaces none, and `ifTaken` says why not. */
export async function writeSecretFile(file: string, secret: string, ifTaken: string) {
  await writeFile(file, `${secret}\n`, { mode: 0o600, flag: 'wx' }).catch((cause) => {
    const reason = cause.code === 'EEXIST' ? ifTaken : pathFailureOf(cause);
    throw new Error(`Cannot write ${file}: ${reason}`, { cause });
  });
}
