import { globSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';

const MANIFESTS = globSync(join(import.meta.dirname, '../../packages/*/package.json')).map((file) =>
  JSON.parse(readFileSync(file, 'utf8')),
);

/** What installing `name` brings, through our own packages. */
function brings(name) {
  const { dependencies = {} } = MANIFESTS.find((manifest) => manifest.name === name) ?? {};
  return Object.keys(dependencies).flatMap((need) => [need, ...brings(need)]);
}

test.each(['agent', 'resource'])('the %s library brings no framework or database', (library) => {
  const brought = brings(`@missionbound/${library}`);
  expect(brought).toContain('jose');
  expect(brought.filter((name) => /^(@nestjs\/.*|typeorm|pg|ioredis)$/.test(name))).toEqual([]);
});
