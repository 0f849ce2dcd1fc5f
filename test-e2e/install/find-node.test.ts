import { mkdir, mkdtemp, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { delimiter, dirname, join } from 'node:path';
import { afterAll, afterEach, expect, test, vi } from 'vitest';
import { findNode } from '../../scripts/node24.js';

const top = await mkdtemp(join(tmpdir(), 'missionbound-node-'));
afterAll(() => rm(top, { recursive: true }));
afterEach(() => {
  vi.unstubAllEnvs();
  vi.restoreAllMocks();
});

async function nodeIn(folder, script) {
  await mkdir(join(top, folder), { recursive: true });
  await writeFile(join(top, folder, 'node'), `#!/bin/sh\n${script}\n`, { mode: 0o755 });
  return join(top, folder, 'node');
}

const old = await nodeIn('old', 'echo v20.20.2');
const broken = await nodeIn('broken', 'exit 1');
const current = await nodeIn('current', 'echo v24.16.0');
const newer = await nodeIn('newer', 'echo v26.1.0');
const fromNpm = await nodeIn('node_modules/.bin', 'echo v24.20.0');

function chosen(running, ...onPath) {
  vi.spyOn(process, 'execPath', 'get').mockReturnValue(running);
  vi.stubEnv('PATH', onPath.map(dirname).join(delimiter));
  return findNode();
}

test("the machine's own Node comes before the build from npm, wherever it is on the PATH", () => {
  expect(chosen(fromNpm, fromNpm, old, broken, current, newer)).toBe(current);
});

test('a Node that the user started is kept', () => {
  expect(chosen(newer, current)).toBe(newer);
});

test('the build from npm serves when the machine has none that is new enough', () => {
  expect(chosen(fromNpm, old, broken)).toBe(fromNpm);
});
