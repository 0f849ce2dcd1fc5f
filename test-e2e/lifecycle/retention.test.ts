import { mkdtempSync } from 'node:fs';
import { readdir, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, expect, test } from 'vitest';
import { commandFor } from '../clients/command.js';
import { requestAccess, review } from '../clients/expansion.js';
import { bodyOf } from '../clients/oauth-client.js';
import { readPage } from '../manual/page.js';
import { tablesWith } from '../stack/dump-database.js';
import { useIssuer } from '../stack/use-stack.js';

const archive_folder = mkdtempSync(join(tmpdir(), 'missionbound-archive-'));
afterAll(() => rm(archive_folder, { recursive: true }));

let stack;
let parties;
useIssuer(
  'as',
  (...ready) => {
    [stack, parties] = ready;
  },
  (settings, demo) => {
    const { authority, clients } = settings['authorization-server'];
    const { tenant } = clients.find(({ client_id }) => client_id === demo.clients.agent.client_id);
    authority.retention = [{ tenant, archive_folder, after_days: 1e-6, interval_seconds: 0.1 }];
  },
);

test('a lineage is archived and removed once its hold is released, and its tokens stay refused', async () => {
  const { run, output } = await commandFor(stack);
  const first = await parties.mission();
  const { body: refusal } = await first.idJag({ resource: stack.resources.finance });
  const request = await requestAccess(refusal, first.key, { context: { plan: 'Read figures' } });
  await review(parties.users.member, bodyOf(request).task.links.review);
  const { id } = (await request.outcome()).result.mission;
  const hold = JSON.parse(await output(`holds place --mission ${id} --reason Case --json`));
  await parties.move(id, 'revoke');
  const statusOf = async (mission) => (await parties.api('GET', `/missions/${mission}`)).status;

  const later = await parties.mission();
  await parties.move(later.id, 'revoke');
  await expect.poll(() => statusOf(later.id)).toBe(404);
  expect(await output('holds list')).toMatch(new RegExp(`${hold.id} +${first.id} .* Case`));
  expect(await statusOf(id)).toBe(200);

  await output(`holds release ${hold.id}`);
  await expect.poll(() => statusOf(id)).toBe(404);
  expect(stack.logLines().join()).toMatch(/a legal hold was placed.*a legal hold was released/);
  expect(await output('log --type hold.released')).toMatch(
    new RegExp(`^\\S+ +hold.released +${first.id} +\\S+ +${hold.id}, reason "Case"\\n$`),
  );
  expect(await run('erase anyone')).toMatchObject({
    status: 5,
    stderr: expect.stringContaining('erasure.tenants'),
  });
  const left = (await tablesWith(stack, first.id)).filter((name) => /^authority\./.test(name));
  // The outbox keeps an event until NATS has had it for a while.
  expect(left.filter((name) => name !== 'authority.outbox')).toEqual([
    'authority.legal_holds',
    'authority.merkle_leaves',
    'authority.removed_missions',
    'authority.tenant_log',
  ]);
  const { items } = bodyOf(await parties.api('GET', '/log'));
  expect(items.filter(({ mission }) => [first.id, id].includes(mission.id))).toEqual([]);
  for (const answer of [await first.refresh(), await later.refresh(), await later.idJag()]) {
    expect(answer).toMatchObject({ status: 400, body: { error: 'invalid_grant' } });
  }
  const { access_token } = later.tokens;
  expect((await parties.clients.docs_api.introspect(access_token)).active).toBe(false);

  const names = await readdir(archive_folder);
  const file = (prefix) =>
    join(
      archive_folder,
      names.find((name) => name.startsWith(prefix)),
    );
  const files = { 'LINEAGE_ID.archive_ID.json': file(first.id), 'key.KID.json': file('key.') };
  const verify = readPage('docs/guides/retention.md').command('audit verify').split(' ').slice(2);
  const verdict = await output(verify.map((word) => files[word] ?? word));
  expect(verdict).toMatch(new RegExp(`Verified[^]*${first.id}[^]*${id} +revoked`));
});
