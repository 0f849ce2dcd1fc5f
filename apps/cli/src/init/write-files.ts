import { existsSync } from 'node:fs';
import { mkdir, writeFile } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { pathFailureOf } from '@missionbound/platform/text-file';
import type { Files } from './role-files.js';

/** Writes nothing if any of the files exists: a replaced key cannot be brought back. */
export async function writeNewFiles(folder: string, files: Files): Promise<void> {
  const taken = [...files.keys()].filter((name) => existsSync(join(folder, name))).sort();
  if (taken.length > 0) {
    throw new Error(`${folder} already has ${taken[0]}. Nothing was written: name a new folder.`);
  }
  await mkdir(folder, { recursive: true }).catch((cause) => {
    throw new Error(`Cannot use ${folder} as the folder: ${pathFailureOf(cause)}`, { cause });
  });
  for (const [name, text] of files) {
    const file = join(folder, name);
    const secret = name.startsWith('secrets/');
    await mkdir(dirname(file), { recursive: true, mode: secret ? 0o700 : 0o755 });
    await writeFile(file, text, { flag: 'wx', mode: secret ? 0o600 : 0o644 });
  }
}
