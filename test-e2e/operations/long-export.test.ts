import { readdir, readFile, writeFile } from 'node:fs/promises';
import { expect, test } from 'vitest';
import { serveLongLog } from './long-log.js';

test('a long log is exported and verified in a heap that could not hold it', async () => {
  const { output, id, records } = await serveLongLog(40);
  const env = { NODE_OPTIONS: '--max-old-space-size=64' };
  await output(`audit export ${id} --out export.json`, env);
  expect(JSON.parse(await output('audit verify export.json --json', env))).toMatchObject({
    valid: true,
    missions: [{ id, records }],
  });
});

test('a long log is printed in a heap that could not hold it, as a table and as JSON', async () => {
  const { output, id, records } = await serveLongLog(40);
  const env = { NODE_OPTIONS: '--max-old-space-size=64' };
  const [table, json] = await Promise.all([
    output(`missions log ${id}`, env),
    output(`missions log ${id} --json`, env),
  ]);
  expect(table.trimEnd().split('\n')).toHaveLength(1 + records);
  expect(JSON.parse(json)).toHaveLength(records);
});

test('a lineage is exported in a heap that could not hold it, and leaves no other file', async () => {
  const lineage = { missions: 20, padding: 1_000_000 };
  const { output, path, id } = await serveLongLog(1, undefined, lineage);
  const env = { NODE_OPTIONS: '--max-old-space-size=64', TMPDIR: path('.') };
  await output(`audit export ${id} --out export.json`, env);
  expect(await readdir(path('.'))).toEqual(['.missionbound', 'export.json']);
  const { missions } = JSON.parse(await output('audit verify export.json --json'));
  expect(missions).toHaveLength(20);
});

test.each([
  [0, 0, 'Wrote the lineage'],
  [3_000_000, 1, 'Cannot write a temporary file in'],
])('with no temporary folder, padding of %i ends with %i', async (padding, status, message) => {
  const { run, path, id } = await serveLongLog(1, undefined, { padding });
  const result = await run(`audit export ${id} --out export.json`, { TMPDIR: path('missing') });
  expect(result).toMatchObject({ status, stderr: expect.stringContaining(message) });
});

test('an export that fails midway leaves no file, and prints no whole document', async () => {
  const { run, path, id } = await serveLongLog(2, (page) => (page === 1 ? 503 : 200));
  const [saved, printed] = await Promise.all([
    run(`audit export ${id} --out export.json`),
    run(`audit export ${id}`),
  ]);
  expect([saved.status, printed.status]).toEqual([6, 6]);
  expect(await readdir(path('.'))).toEqual(['.missionbound']);
  expect(printed.stdout).toContain('"sequence": 400');
  expect(() => JSON.parse(printed.stdout)).toThrow(SyntaxError);
});

test('an export does not replace a file that appears while it runs', async () => {
  const served = await serveLongLog(1, () => writeFile(served.path('export.json'), 'earlier'));
  const { status, stderr } = await served.run(`audit export ${served.id} --out export.json`);
  expect([status, stderr]).toEqual([1, 'error: export.json exists already\n']);
  expect(await readFile(served.path('export.json'), 'utf8')).toBe('earlier');
  expect(await readdir(served.path('.'))).toEqual(['.missionbound', 'export.json']);
});

test('an export verifies in UTF-16, and bytes that are no text are refused', async () => {
  const { run, output, path, id } = await serveLongLog(1);
  const text = await output(`audit export ${id}`);
  await writeFile(path('wide.json'), `\uFEFF${text.replaceAll('\n', '\r\n')}`, 'utf16le');
  await writeFile(path('damaged.json'), Buffer.concat([Buffer.from(text), Buffer.of(0xc3)]));
  expect(
    await Promise.all(['wide', 'damaged'].map((name) => run(`audit verify ${name}.json`))),
  ).toMatchObject([
    { status: 0, stdout: expect.stringContaining('Verified.') },
    { status: 1, stderr: 'error: damaged.json is not UTF-8 or UTF-16 text\n' },
  ]);
});
