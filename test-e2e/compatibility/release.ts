import { execFile } from 'node:child_process';
import { mkdir, mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { promisify } from 'node:util';
import { Checkout, CURRENT } from './checkout.js';

const run = promisify(execFile);
const git = async (cwd: string, ...args: string[]) =>
  (await run('git', args, { cwd })).stdout.trim();

/** Gives the commit's full id. A shallow clone fetches it, which takes the full id. */
export async function findCommit(commit: string, clone = CURRENT.root): Promise<string> {
  const find = () => git(clone, 'rev-parse', '--verify', '--end-of-options', `${commit}^{commit}`);
  try {
    return await find().catch(async () => {
      await git(clone, 'fetch', '--no-tags', '--end-of-options', 'origin', commit);
      return find();
    });
  } catch (cause) {
    throw new Error(
      `This checkout lacks commit ${commit}, and cannot fetch it from origin. ` +
        'Use a full clone, or run: git fetch --unshallow',
      { cause },
    );
  }
}

/**
 * Installs and builds a commit with its own lock file, in a folder that `remove` deletes. Builds in
 * the folder that BUILT_RELEASES names are kept, and used again.
 */
export async function buildRelease(commit: string) {
  const id = await findCommit(commit);
  const kept = process.env.BUILT_RELEASES;
  const root = kept ? resolve(kept, id) : await mkdtemp(join(tmpdir(), 'missionbound-release-'));
  const remove = async () => (kept ? undefined : rm(root, { recursive: true, force: true }));
  try {
    await mkdir(root, { recursive: true });
    await git(CURRENT.root, 'archive', '--output', join(root, 'source.tar'), id);
    await run('tar', ['-xf', 'source.tar'], { cwd: root });
    await run(process.execPath, ['scripts/launch.js'], { cwd: root, maxBuffer: 2 ** 26 });
  } catch (error) {
    await remove();
    throw error;
  }
  return Object.assign(new Checkout(root), { remove });
}
