import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { SHORTCUTS } from './shortcut-list.js';

const built = (file) => readFileSync(join(import.meta.dirname, '../..', file), 'utf8');

// An edit that no longer fits would make the benchmark measure nothing.
test('each edit of a shortcut fits the built code', () => {
  const edits = Object.values(SHORTCUTS).flatMap((shortcut) => shortcut.edits);
  expect(edits.filter(([file, from]) => !built(file).includes(from))).toEqual([]);
});
