import { writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { describeDemo } from '../demo/demo.js';
import { localUrls } from '../demo/local-urls.js';
import { generateSecrets } from '../demo/secrets.js';
import { privateFolder } from '../postgres/postgres.fixture.js';
import { withAdditions } from './additions.js';

const secrets = await generateSecrets();
const SECRET = 'x'.repeat(32);

async function add(text, topology = 'mas') {
  const folder = await privateFolder();
  await writeFile(join(folder, 'own.yaml'), text);
  await writeFile(join(folder, 'secret'), SECRET);
  const infrastructure = { database_url: 'postgres://db.test/a' };
  const place = { urls: localUrls(4400), namespace: 'dev', infrastructure };
  const demo = describeDemo({ topology, secrets, ...place });
  return (await withAdditions(demo, join(folder, 'own.yaml'))).settings;
}

test("adds to the demo's lists and mappings, and replaces its values", async () => {
  const { 'authorization-server': server } = await add(
    `authorization-server:
       poll_interval_seconds: 3
       authority: {catalog: {max_lifetime: P1D}}
       clients:
         - {client_id: own, client_name: Own, client_secret: {file: secret}, tenant: t,
            grant_types: [client_credentials]}`,
    'as',
  );
  expect(server.clients.slice(0, 2)).toMatchObject([
    { client_id: 'own', client_secret: SECRET },
    { client_id: 'demo-agent' },
  ]);
  expect(server).toMatchObject({
    poll_interval_seconds: 3,
    authority: { catalog: { max_lifetime: 'P1D', version: 'demo-1' } },
  });
});

test.each([
  ['catalog: {}', 'own.yaml: catalog: is not a role'],
  ['resource-as:', 'own.yaml: resource-as: expected its settings'],
  ['resource-as: {url: "http://a.test"}', 'resource-as: url: the stack sets it'],
  ['authorization-server: {clients: [{client_id: a}]}', 'clients[0].tenant: is required'],
  ['mission-authority: {}', 'mission-authority: does not run in topology as'],
])('refuses %s', (text, cause) => expect(add(text, 'as')).rejects.toThrow(cause));
