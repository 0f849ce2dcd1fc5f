import { join } from 'node:path';
import { DatabaseSync } from 'node:sqlite';

const SQLITE_BUSY = 5;
// A connection that is garbage collected would give up its lock.
const held = new Set<DatabaseSync>();

/**
 * Claims a folder and returns the function that releases it. SQLite is Node's one way to a lock
 * held by the operating system, which, unlike a pid file, cannot go stale.
 */
export function lockFolder(directory: string): () => void {
  let lock: DatabaseSync | undefined;
  try {
    lock = new DatabaseSync(join(directory, 'lock'));
    lock.exec('PRAGMA journal_mode = MEMORY; BEGIN EXCLUSIVE');
  } catch (cause) {
    lock?.close();
    const busy = cause instanceof Error && 'errcode' in cause && cause.errcode === SQLITE_BUSY;
    throw new Error(
      busy
        ? `Another stack is using ${directory}. Stop it, or choose another data folder.`
        : `Cannot lock ${directory}. It must be writable, with a path under 500 bytes.`,
      { cause },
    );
  }
  held.add(lock);
  return () => {
    if (held.delete(lock)) lock.close();
  };
}
