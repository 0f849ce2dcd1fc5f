import { mkdir, writeFile } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { expect, test } from 'vitest';
import { temporaryFolder } from '../../apps/cli/src/commands/command.fixture.js';
import { startNode } from '../clients/program.js';

const CHECK = join(import.meta.dirname, '../../scripts/structure/check.js');
const needing = (...names) =>
  JSON.stringify({ dependencies: Object.fromEntries(names.map((name) => [name, '*'])) });
const typeFrom = (path) => `import type { Other } from '${path}';\nexport type Own = Other[];`;
const valueFrom = (path) => `import { other } from '${path}';\nexport const own = other;`;
const LEAF = 'export const other = 1;\nexport type Other = number;';

/** A small checkout that keeps every rule. Its `core` has a chain of three folders: a, b and c. */
const SOUND = {
  'packages/core/package.json': needing('zod'),
  'packages/core/src/index.ts': valueFrom('./a/one/first.js'),
  'packages/core/src/a/one/first.ts': typeFrom('../../b/second.js'),
  'packages/core/src/a/two/leaf.ts': valueFrom('zod/mini'),
  'packages/core/src/b/second.tsx': typeFrom('../c/third.js'),
  'packages/core/src/c/third.ts': valueFrom('node:sqlite'),
  'packages/authority/package.json': needing('@missionbound/core'),
  'packages/authority/src/http/routes.ts': valueFrom('../store/rows.js'),
  'packages/authority/src/store/rows.ts': typeFrom('@missionbound/core'),
  'packages/authority/src/store/rows.test.ts': valueFrom('../http/routes.js'),
  'packages/resource/package.json': needing('@nestjs/common'),
  'packages/resource/src/frameworks/nest.ts': valueFrom('@nestjs/common'),
  'packages/authority-client/package.json': needing(),
  'packages/authority-client/src/contract.ts': LEAF,
  'apps/person-server/package.json': needing('@missionbound/core'),
  'apps/person-server/src/role.ts': LEAF,
  'apps/resource-as/package.json': needing(),
  'apps/resource-as/src/role.ts': LEAF,
  'apps/dev/package.json': needing('@missionbound/resource-as'),
  'apps/dev/src/deployment/roles.ts': valueFrom('@missionbound/resource-as'),
  'apps/dev/src/demo/secrets.ts': LEAF,
  'apps/cli/package.json': needing('@missionbound/dev', '@missionbound/authority-client'),
  'apps/cli/src/main.ts': "await import('./demo-commands/dev.js');",
  'apps/cli/src/commands/init.ts': valueFrom('@missionbound/dev/deployment'),
  'apps/cli/src/demo-commands/dev.ts': valueFrom('@missionbound/dev'),
};

async function checked(planted = {}) {
  const root = await temporaryFolder();
  for (const [name, text] of Object.entries({ ...SOUND, ...planted })) {
    await mkdir(dirname(join(root, name)), { recursive: true });
    await writeFile(join(root, name), text);
  }
  return startNode(root, CHECK).ended;
}

test('a sound tree passes', async () => {
  expect(await checked()).toEqual({ status: 0, output: expect.stringContaining('no circle') });
});

test('a circle of types through three folders fails, though no file is on a circle', async () => {
  const { status, output } = await checked({
    'packages/core/src/c/third.ts': typeFrom('../a/two/leaf.js'),
  });
  expect(output.replaceAll('packages/core/src/', '').split('\n').slice(0, 5)).toEqual([
    'A circle of folders: a, b, c',
    '  a/one/first.ts → b/second.tsx',
    '  b/second.tsx → c/third.ts',
    '  c/third.ts → a/two/leaf.ts',
    '',
  ]);
  expect(status).toBe(1);
});

test('a circle between inner folders fails', async () => {
  const { status, output } = await checked({
    'packages/core/src/a/one/back.ts': valueFrom('../two/leaf.js'),
    'packages/core/src/a/two/forth.ts': "export * from '../one/first.js';",
  });
  expect(output).toContain('folders: packages/core/src/a/one, packages/core/src/a/two\n');
  expect(status).toBe(1);
});

test('each import against a layer fails, and is named with the reason', async () => {
  const breaches = [
    ['packages/authority/src/model/rule.ts', '../store/rows.js', 'only downward'],
    ['packages/authority/src/http/new.ts', '../extra/leaf.js', 'no layer yet'],
    ['packages/authority/src/features/tickets/up.ts', '../approvals/leaf.js', 'only downward'],
    ['packages/authority/src/features/issuance/peer.ts', '../status/leaf.js', 'only downward'],
    ['packages/authority/src/features/aauth/new.ts', '../extra/leaf.js', 'no layer yet'],
    ['packages/core/src/c/up.ts', '../index.js', 'only compose'],
    ['packages/core/src/c/ours.ts', '@missionbound/authority', 'may not import'],
    ['packages/core/src/c/theirs.ts', 'zod-extras', 'does not declare'],
    ['packages/core/src/c/lost.ts', './nowhere.js', 'no such file'],
    ['packages/resource/src/protection/check.ts', '@nestjs/common', 'only the guard'],
    ['apps/person-server/src/engine.ts', '@missionbound/authority', 'may not import'],
    ['apps/person-server/src/peer.ts', '@missionbound/resource-as', 'may not import'],
    ['apps/person-server/src/path.ts', '../../resource-as/src/role.js', 'by its name'],
    ['apps/dev/src/command.ts', '@missionbound/cli', 'may not import'],
    ['apps/dev/src/deployment/plan.ts', '../demo/secrets.js', 'only downward'],
    ['apps/cli/src/views/record.ts', '@missionbound/authority-client', 'only the contract'],
    ['apps/cli/src/commands/serve.ts', '@missionbound/dev', 'not the demo'],
    ['apps/cli/src/commands/keys.ts', '../demo-commands/dev.js', 'only when it is chosen'],
  ];
  const { status, output } = await checked({
    'packages/authority/src/extra/leaf.ts': LEAF,
    'packages/authority/src/features/approvals/leaf.ts': LEAF,
    'packages/authority/src/features/status/leaf.ts': LEAF,
    'packages/authority/src/features/extra/leaf.ts': LEAF,
    ...Object.fromEntries(breaches.map(([file, target]) => [file, valueFrom(target)])),
  });
  for (const [file, target, reason] of breaches) {
    const name = target.split('/').at(-1).replace('.js', '');
    expect(output).toMatch(new RegExp(`^${file} → .*${name}.*\n  .*${reason}`, 'm'));
  }
  expect(status).toBe(1);
});

test('a dependency against the layers fails before anything imports it', async () => {
  const { status, output } = await checked({
    'packages/core/package.json': needing('zod', '@missionbound/resource'),
    'apps/resource-as/package.json': needing('@missionbound/person-server'),
  });
  expect(output).toContain('packages/core/package.json → @missionbound/resource\n');
  expect(output).toContain('apps/resource-as/package.json → @missionbound/person-server\n');
  expect(status).toBe(1);
});
