import { randomBytes } from 'node:crypto';
import { existsSync } from 'node:fs';
import { link, open, rename, rm, writeFile } from 'node:fs/promises';
import { dirname } from 'node:path';
import { pathFailureOf } from '../config/text-file.js';

/** How a file system says that it has no hard links. */
const NO_LINKS = ['EPERM', 'ENOTSUP', 'ENOSYS', 'EISDIR'];

/**
 * Writes a new file that only its owner may read. The file gets its name once all of it is on the
 * disk, and never replaces another. A crash can leave a draft whose name ends in `.partial`.
 */
export async function writeWhole(
  file: string,
  pieces: AsyncIterable<string> | Iterable<string>,
): Promise<void> {
  if (existsSync(file)) throw new Error(`${file} exists already`);
  await writeThroughDraft(file, pieces, linkOnce);
}

/** As `writeWhole`, but takes the place of any file of that name, in one step. */
export function replaceWhole(file: string, pieces: AsyncIterable<string>): Promise<void> {
  return writeThroughDraft(file, pieces, rename);
}

async function writeThroughDraft(
  file: string,
  pieces: AsyncIterable<string> | Iterable<string>,
  publish: (draft: string, file: string) => Promise<void>,
): Promise<void> {
  const draft = `${file}.${randomBytes(4).toString('hex')}.partial`;
  try {
    await writeFile(draft, pieces, { flag: 'wx', mode: 0o600, flush: true });
    await publish(draft, file);
    await flushFolderOf(file);
  } catch (cause) {
    const { code, syscall } = Object(cause);
    if (!syscall) throw cause;
    if (code === 'EEXIST') throw new Error(`${file} exists already`, { cause });
    throw new Error(`Cannot write ${file}: ${pathFailureOf(cause)}`, { cause });
  } finally {
    await rm(draft, { force: true }).catch(() => {});
  }
}

/** Unlike a rename, a link fails if the name has been taken meanwhile. */
async function linkOnce(draft: string, file: string): Promise<void> {
  await link(draft, file).catch((error) => {
    if (!NO_LINKS.includes(error.code) || existsSync(file)) throw error;
    return rename(draft, file);
  });
}

/** A name lasts only once its folder is on the disk too. Windows cannot flush a folder. */
async function flushFolderOf(file: string): Promise<void> {
  if (process.platform === 'win32') return;
  const folder = await open(dirname(file));
  await folder.sync().finally(() => folder.close());
}
