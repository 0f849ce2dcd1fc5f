import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { writeFile } from 'node:fs/promises';
import { createServer } from 'node:http';
import { text } from 'node:stream/consumers';
import pg from 'pg';
import { afterAll, expect, test } from 'vitest';
import { administratorOf } from '../clients/administrator.js';
import { commandFor } from '../clients/command.js';
import { bodyOf } from '../clients/oauth-client.js';
import { strike } from '../clients/strikes.js';
import { SubAgent } from '../clients/sub-agent.js';
import { readPage } from '../manual/page.js';
import { authorityOf } from '../stack/test-stack.js';
import { useIssuer } from '../stack/use-stack.js';

const LIVE = `restore_${randomBytes(6).toString('hex')}`;
const BACKUP = `${LIVE}_backup`;

async function sql(...statements) {
  const client = new pg.Client(process.env.DATABASE_URL);
  await client.connect();
  for (const statement of statements) await client.query(statement);
  await client.end();
}
const drop = (name) => `DROP DATABASE IF EXISTS ${name} WITH (FORCE)`;

let stream = '';
const collector = createServer(async (request, response) => {
  const batch = await text(request);
  stream += batch;
  response.end();
});
afterAll(async () => {
  collector.close();
  await sql(drop(LIVE), drop(BACKUP));
});

let stack;
let parties;
useIssuer(
  'mas',
  (...ready) => {
    [stack, parties] = ready;
  },
  async (settings) => {
    await sql(`CREATE DATABASE ${LIVE}`);
    const database_url = new URL(process.env.DATABASE_URL);
    database_url.pathname = LIVE;
    for (const own of Object.values(settings)) own.database_url = database_url.href;
    await once(collector.listen(0, '127.0.0.1'), 'listening');
    const url = `http://127.0.0.1:${collector.address().port}`;
    authorityOf(settings).erasure = { tenants: ['example-corp'] };
    authorityOf(settings).siem = [{ name: 'saved', tenant: 'example-corp', url }];
  },
);

async function whileStopped(...statements) {
  const services = Object.values(stack.services);
  await Promise.all(services.map((service) => service.stop()));
  await sql(...statements);
  await Promise.all(services.map((service) => service.start()));
}

test('the pushed log brings back every stop that a restore lost, and nothing else', async () => {
  const missions = {};
  for (const name of 'revoked completed suspended resumed paused narrowed evicting'.split(' ')) {
    missions[name] = await parties.mission();
  }
  const { revoked, completed, suspended, resumed, paused, narrowed, evicting } = missions;
  const helper = await (await SubAgent.named(stack, 'helper')).from(evicting);
  const admin = await administratorOf(stack);
  const password = randomBytes(16).toString('hex');
  const users = ['blocked', 'unblocked', 'deleted'];
  for (const id of users) await admin.put(`/users/${id}`, { username: id, name: id, password });
  await parties.move(paused.id, 'suspend');
  await whileStopped(`CREATE DATABASE ${BACKUP} TEMPLATE ${LIVE}`);

  await parties.move(revoked.id, 'revoke');
  await parties.move(completed.id, 'complete');
  for (const { id } of [suspended, resumed]) await parties.move(id, 'suspend');
  for (const { id } of [resumed, paused]) await parties.move(id, 'resume');
  const { member } = parties.users;
  const page = `${stack.authorization_server}/account/missions/${narrowed.id}/narrow`;
  await strike(member, await member.visit(page), 'documents.write');
  bodyOf(await parties.api('POST', `/missions/${evicting.id}/actors/${helper.key.jkt}/revoke`));
  await parties.move((await parties.mission()).id, 'revoke');
  await admin.put('/clients/late', { client_name: 'Late', grant_types: ['client_credentials'] });
  const { client_secret } = await admin.post('/clients/late/secrets');
  for (const path of ['blocked/block', 'unblocked/block', 'unblocked/unblock']) {
    await admin.post(`/users/${path}`);
  }
  const { subject } = bodyOf(await parties.api('GET', `/missions/${revoked.id}`));
  bodyOf(await parties.api('POST', '/erasures', { json: { subject } }));
  const hold = async (on) =>
    bodyOf(await parties.api('POST', '/holds', { json: { ...on, reason: 'Case' } }));
  await hold({ mission_id: revoked.id });
  await hold({ subject: 'blocked' });
  await parties.api('POST', `/holds/${(await hold({ subject: 'deleted' })).id}/release`);
  await admin.delete('/users/deleted');

  await expect.poll(() => stream).toContain('registry.deleted');
  const saved = stream;
  for (const secret of [password, client_secret, '$argon2']) expect(saved).not.toContain(secret);
  const changes = async (query) =>
    bodyOf(await parties.api('GET', `/log?subject=unblocked${query}`)).items.map(
      ({ event_type }) => event_type,
    );
  expect(await changes('')).toEqual([]);
  expect(await changes('&include=administration')).toEqual([
    'registry.created',
    'registry.blocked',
    'registry.unblocked',
  ]);
  await whileStopped(drop(LIVE), `CREATE DATABASE ${LIVE} TEMPLATE ${BACKUP}`);

  const states = async () => {
    const found = { helper: (await helper.refresh()).status };
    for (const [name, { id }] of Object.entries(missions)) {
      found[name] = bodyOf(await parties.api('GET', `/missions/${id}`)).state;
    }
    for (const id of users) found[id] = Boolean((await admin.get(`/users/${id}`)).status?.blocked);
    return found;
  };
  const restored = await states();
  expect(restored).toMatchObject({
    revoked: 'active',
    paused: 'suspended',
    helper: 200,
    blocked: false,
  });

  const cli = await commandFor(stack);
  await writeFile(cli.path('cut.ndjson'), saved.slice(0, -9));
  expect(await cli.run('reapply-stops cut.ndjson')).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/Line \d+ of cut.ndjson is not JSON/),
  });
  await writeFile(cli.path('edited.ndjson'), saved.replaceAll(revoked.id, resumed.id));
  expect(await cli.run('reapply-stops edited.ndjson')).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/Line \d+ of edited.ndjson does not match its hash/),
  });
  await writeFile(cli.path('log.ndjson'), saved);
  const [rehearsal, inEarnest] = readPage('docs/guides/operations.md')
    .block('reapply-stops')
    .replaceAll('npx missionbound ', '')
    .split('\n');
  expect(await cli.output(rehearsal)).toContain('Stops due: 9, in force: 0, absent: 1, failed: 0.');
  expect(await states()).toEqual(restored);

  expect(await cli.output(inEarnest)).toContain(`applied revoke ${revoked.id}`);
  expect(await states()).toEqual({
    revoked: 'revoked',
    completed: 'completed',
    suspended: 'suspended',
    resumed: 'active',
    paused: 'suspended',
    narrowed: 'revoked',
    evicting: 'active',
    helper: 400,
    blocked: true,
    unblocked: false,
    deleted: true,
  });
  const again = (await cli.output('reapply-stops log.ndjson --json')).trim().split('\n');
  expect(JSON.parse(again.at(-1)).totals).toMatchObject({ applied: 0, in_force: 9, absent: 1 });
  expect(JSON.parse(again.at(-1)).to_erase).toEqual([subject]);
  expect(bodyOf(await parties.api('GET', '/holds')).items).toMatchObject([
    { subject: 'blocked', reason: 'Case', released_at: null },
    { lineage_id: revoked.id, reason: 'Case', released_at: null },
  ]);
  await expect.poll(() => stream).toContain('Applied again after a restore: registry.deleted');
});
