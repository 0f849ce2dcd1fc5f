import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, test } from 'vitest';
import { temporaryFolder } from '../../apps/cli/src/commands/command.fixture.js';
import { findCommit } from '../compatibility/release.js';
import { run } from '../install/projects.js';

const IDENTITY = ['user.name=test', 'user.email=test@example.com', 'commit.gpgsign=false'];

/** A clone that has the second of two commits, and the id of the first. */
async function shallowClone() {
  const origin = await temporaryFolder();
  const git = (...args) => run(origin, ['git', ...IDENTITY.flatMap((one) => ['-c', one]), ...args]);
  await git('init');
  for (const subject of ['Release', 'Change']) await git('commit', '--allow-empty', '-m', subject);
  const clone = join(await temporaryFolder(), 'clone');
  await git('clone', '--depth=1', pathToFileURL(origin).href, clone);
  return { clone, release: (await git('rev-parse', 'HEAD~')).trim() };
}

test('a shallow clone fetches the release', async () => {
  const { clone, release } = await shallowClone();
  expect(await findCommit(release, clone)).toBe(release);
});

test('a clone that cannot fetch the release says what to do', async () => {
  const { clone, release } = await shallowClone();
  await run(clone, ['git', 'remote', 'remove', 'origin']);
  await expect(findCommit(release, clone)).rejects.toThrow(
    `This checkout lacks commit ${release}, and cannot fetch it from origin. Use a full clone`,
  );
});
