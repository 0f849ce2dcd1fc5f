import { mkdir, writeFile } from 'node:fs/promises';
import { delimiter, join } from 'node:path';
import { expect, test } from 'vitest';
import { installedBinaries } from './installed.js';
import { privateFolder } from './postgres.fixture.js';

async function installation(version) {
  const folder = await privateFolder();
  await writeFile(join(folder, 'initdb'), '');
  const script = `#!/bin/sh\necho "postgres (PostgreSQL) ${version}"\n`;
  await writeFile(join(folder, 'postgres'), script, { mode: 0o755 });
  return folder;
}

test('takes the first server that is new enough, or the one that wrote the data', async () => {
  const folders = await Promise.all(['13.9', '91.2', '92.0'].map(installation));
  const env = { PATH: folders.join(delimiter) };
  const directory = await privateFolder();
  expect(installedBinaries(directory, env)).toBe(folders[1]);

  await mkdir(join(directory, 'data'));
  await writeFile(join(directory, 'data', 'PG_VERSION'), '92\n');
  expect(installedBinaries(directory, env)).toBe(folders[2]);
  await writeFile(join(directory, 'data', 'PG_VERSION'), '93\n');
  expect(installedBinaries(directory, env)).toBeUndefined();
});

test('POSTGRES_BINARIES overrides the search, and a wrong one is named', async () => {
  const [PATH, other] = await Promise.all(['91.2', '92.0'].map(installation));
  const choosing = (POSTGRES_BINARIES) => installedBinaries(undefined, { PATH, POSTGRES_BINARIES });
  expect([choosing(other), choosing('bundled')]).toEqual([other, undefined]);
  expect(() => choosing('/nowhere')).toThrow('POSTGRES_BINARIES is /nowhere');
});
