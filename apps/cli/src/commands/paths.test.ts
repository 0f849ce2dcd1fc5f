import { writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { addKeys } from '../audit/trusted-keys.js';
import { deliverReport, orCouldNotRun } from '../handoff/report.js';
import { writeNewFiles } from '../init/write-files.js';
import { readStream } from '../restore/saved-stream.js';
import { writeWitnessFile } from '../witness/witness-file.js';
import { run, temporaryFolder } from './command.fixture.js';
import { makeSecret } from './secret.js';

/** One path in a folder that is missing, and one that has a file in place of a folder. */
async function badPaths() {
  const folder = await temporaryFolder();
  await writeFile(join(folder, 'file'), '');
  return { missing: join(folder, 'missing', 'name'), blocked: join(folder, 'file', 'name') };
}

test.each([
  ["a witness's file", (file) => writeWitnessFile(file, {}, [])],
  ['a key file', (file) => addKeys(file, [{ kty: 'EC' }])],
  ['a secret', (out) => makeSecret({ out })],
  ['a report', (junit) => orCouldNotRun(() => deliverReport('suite', { cases: [] }, { junit }))],
])('%s that cannot be written is named, with the reason in words', async (_, write) => {
  const { missing, blocked } = await badPaths();
  await expect(write(missing)).rejects.toThrow(`${missing}: its folder does not exist`);
  await expect(write(blocked)).rejects.toThrow(`${blocked}: its path leads through a file`);
});

test('so is a file that cannot be read, and a folder that cannot be made', async () => {
  const { missing, blocked } = await badPaths();
  const read = (file) => readStream(file, new AbortController().signal).next();
  await expect(read(missing)).rejects.toThrow(`${missing} does not exist`);
  await expect(read(blocked)).rejects.toThrow('cannot be read: its path leads through a file');
  await expect(writeNewFiles(blocked, new Map())).rejects.toThrow('leads through a file');
});

test('a failure that no command words by itself still reaches the user in words', async () => {
  const folder = await temporaryFolder();
  await writeFile(join(folder, 'secrets'), '');
  expect(await run(['init', folder, '--domain', 'example.com']).ended).toEqual({
    status: 1,
    output: `error: Cannot use ${join(folder, 'secrets')}: a file of that name exists\n`,
  });
});
