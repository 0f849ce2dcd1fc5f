import { globSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';

const ROOT = join(import.meta.dirname, '../..');
const read = (path) => readFileSync(join(ROOT, path), 'utf8');

const WORKSPACES = globSync('{apps,packages}/*', { cwd: ROOT }).map((folder) => {
  const manifest = JSON.parse(read(`${folder}/package.json`));
  return {
    folder,
    name: manifest.name,
    needs: Object.keys(manifest.dependencies),
    peers: Object.keys(manifest.peerDependencies ?? {}),
  };
});

const IMPORTS = WORKSPACES.flatMap((workspace) =>
  globSync(`${workspace.folder}/src/**/*.{ts,tsx}`, { cwd: ROOT })
    .filter((file) => !/\.(test|fixture)\.tsx?$/.test(file))
    .flatMap((file) =>
      [
        ...read(file).matchAll(/(?:\bfrom |^import |\bimport\()'((?:@[\w-]+\/)?\w[\w.-]*)[/']/gm),
      ].map(([, name]) => ({ workspace, file, name })),
    ),
);

/** What installing `name` brings, through our own packages. */
function brings(name) {
  const needs = WORKSPACES.find((workspace) => workspace.name === name)?.needs ?? [];
  return needs.flatMap((need) => [need, ...brings(need)]);
}

// The root package.json lists them all, so an undeclared one would resolve here and fail elsewhere.
test('each package declares what it imports', () => {
  expect(IMPORTS.length).toBeGreaterThan(500);
  const undeclared = IMPORTS.filter(
    ({ workspace: { needs, peers }, name }) => !needs.includes(name) && !peers.includes(name),
  );
  expect(undeclared.map(({ file, name }) => `${file}: ${name}`)).toEqual([]);
});

test('only the command depends on an app, and core on nothing of ours', () => {
  const apps = WORKSPACES.filter(({ folder }) => folder.startsWith('apps')).map(({ name }) => name);
  const composers = WORKSPACES.filter(({ needs }) => needs.some((need) => apps.includes(need)));
  expect(composers.map(({ name }) => name)).toEqual(['@missionbound/cli', '@missionbound/dev']);
  expect(brings('@missionbound/core').join()).not.toContain('@missionbound/');
});

test.each(['agent', 'resource'])('the %s library brings no framework or database', (library) => {
  const brought = brings(`@missionbound/${library}`);
  expect(brought).toContain('jose');
  expect(brought.filter((name) => /^(@nestjs\/.*|typeorm|pg|ioredis)$/.test(name))).toEqual([]);
});

test('in the resource library, only the guard imports Nest', () => {
  const files = IMPORTS.filter(
    ({ workspace, name }) => workspace.name === '@missionbound/resource' && /^@nestjs/.test(name),
  ).map(({ file }) => file);
  expect(new Set(files)).toEqual(new Set(['packages/resource/src/frameworks/nest.ts']));
});
