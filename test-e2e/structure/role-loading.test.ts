// A service keeps the source and the objects of every module that it has loaded.
import { join } from 'node:path';
import { ROLE_NAMES } from '@missionbound/dev/deployment';
import { expect, test } from 'vitest';
import { modulesLoadedBy } from '../libraries/programs.js';

const ROOT = join(import.meta.dirname, '../..');

/** These wait for a setting that asks for them, for their first use, or for the command. */
const ON_DEMAND = [
  '@apidevtools/json-schema-ref-parser',
  '@cedar-policy/cedar-wasm',
  '@modelcontextprotocol/client',
  '@modelcontextprotocol/server',
  '@opentelemetry/exporter-trace-otlp-http',
  '@xmldom/xmldom',
  'chrono-node',
  'undici',
  'xml-crypto',
];

const roleFile = (role) => `./apps/${role}/dist/role.js`;
const importing = (files) =>
  modulesLoadedBy(ROOT, `for (const file of ${JSON.stringify(files)}) await import(file)`);
const onDemandAmong = (modules) =>
  ON_DEMAND.filter((name) => modules.some((url) => url.includes(`/node_modules/${name}/`)));

test('importing the authorization server loads at most 3,200 modules', async () => {
  const { length } = await importing([roleFile('authorization-server')]);
  expect(length).toBeGreaterThan(1000);
  expect(length).toBeLessThanOrEqual(3200);
});

test('importing the roles loads no library that they may never use', async () => {
  expect(onDemandAmong(await importing(ROLE_NAMES.map(roleFile)))).toEqual([]);
});

test('of those libraries, the gateway starts with its HTTP client alone', async () => {
  const loaded = await importing(['./apps/gateway/dist/gateway.module.js']);
  expect(onDemandAmong(loaded)).toEqual(['undici']);
});
