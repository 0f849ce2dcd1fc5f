import { createPrivateKey, X509Certificate } from 'node:crypto';
import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { DemoUser } from '@missionbound/dev';
import { expect, test } from 'vitest';
import { agreedCiphers, FAPI_HANDSHAKES } from '../clients/tls-handshakes.js';
import { readPage } from '../manual/page.js';
import { projectOf } from '../manual/project.js';
import { ISSUER, NOTES, startLoad, WORKERS } from './first-run-load.js';
import { guideMachine } from './guide-machine.js';
import { followLaterGuides } from './later-guides.js';

const guide = readPage('docs/guides/first-run.md').with({ 'example.com': 'example.test' });

test('the first-run guide works as it is written, and fails no request', {
  timeout: 400_000,
}, async () => {
  const machine = await guideMachine();
  const { read, write, onFreePorts, start, run } = machine;
  const secret = async (name) => (await read(`secrets/${name}`)).trim();
  for (const [name, text] of Object.entries(guide.files())) await write(name, onFreePorts(text));
  const [, first, addition, [rotation], [edit], audit, limit, [block], ...unrun] = guide
    .blocks('sh')
    .map((lines) => onFreePorts(lines).split(/(?<!\\)\n/));
  expect([first.length, unrun]).toEqual([5, []]);

  const [init, serve, nginx, apply, tryNotes] = first;
  await run(init);
  for (const name of ['authorization-server.yaml', 'nginx.conf']) {
    await write(name, onFreePorts(await read(name)));
  }
  expect(await read('authorization-server.yaml')).toContain('environment: production');
  const server = start(serve);
  await server.prints(/"msg":"listening"/);
  start(nginx);
  const statusAt = async (url, init?) => {
    const response = await machine.fetch(url, init);
    await response.text();
    return response.status;
  };
  await expect.poll(() => statusAt(`${ISSUER}/readyz`)).toBe(200);
  await run(apply);

  const account = { username: 'admin', password: await secret('admin.password') };
  const admin = new DemoUser(ISSUER, account, machine.fetch);
  const approve = async (program, user = admin) => {
    await fetch(await user.decide(await program.prints(/https\S+(?=\n)/), 'approve'));
    return program.prints(/(?<=200 Your \w+, under )msn_[\w-]+/);
  };
  const notes = start(tryNotes);
  const missionId = await approve(notes);
  expect(await statusAt(NOTES)).toBe(401);
  expect(await admin.read(`${ISSUER}/account/organization/missions`)).toContain('Notes agent');

  const load = await startLoad(machine, admin, () => secret('notes-agent.client_secret'));

  for (const command of addition.slice(0, -1)) await run(command);
  const tasks = start(addition.at(-1));
  await approve(tasks);

  const old = await secret('notes-agent.client_secret');
  const revokeWithOldSecret = () =>
    statusAt(`${ISSUER}/revoke`, {
      method: 'POST',
      headers: { authorization: `Basic ${btoa(`notes-agent:${old}`)}` },
      body: new URLSearchParams({ token: 'unknown' }),
    });
  await run(rotation);
  expect(await revokeWithOldSecret()).toBe(200);
  await notes.prints(/Took up the new secret\n200 /);

  await run(edit);
  await expect.poll(() => [...load.lifetimes]).toEqual([600, 120]);
  await expect.poll(revokeWithOldSecret, { interval: 500 }).toBe(401);
  const { rounds } = load;
  await expect.poll(() => load.rounds).toBeGreaterThan(rounds + 2 * WORKERS);

  await load.stop();
  expect(load.failures).toEqual([]);
  expect(load.rounds).toBeGreaterThan(100);
  expect(notes.output() + tasks.output()).not.toMatch(/^(?!Approve at |200 |Took up ).+/m);
  expect(server.output().match(/"msg":"(listening|settings .+)"/g)).toEqual([
    '"msg":"listening"',
    '"msg":"settings reloaded"',
  ]);
  expect(server.output()).not.toMatch(/"level":"(warn|error)"/);
  expect(await read('nginx.log')).not.toMatch(/\[(error|crit|alert|emerg)\]/);

  await admin.revoke(missionId);
  expect((await notes.ended).output).toContain('MissionInactiveError');

  const [history, exportLog, verify] = audit.map((line) => line.replace('MISSION_ID', missionId));
  const [printed] = await Promise.all([run(history), run(exportLog)]);
  expect(printed).toContain('mission.revoked');
  expect(await run(verify)).toMatch(new RegExp(`^Verified.+${missionId} +revoked`, 's'));

  const limited = (await read('tasks.yaml')).replace(/( +)names: .+/, '$&\n$1groups: [planners]');
  await write('tasks.yaml', limited);
  for (const command of limit) await run(command);
  await expect.poll(tasks.output).toMatch(/Error: /);
  await tasks.ended;
  const planner = { username: 'demo-user', password: await secret('demo-user.password') };
  const again = start(addition.at(-1));
  await approve(again, new DemoUser(ISSUER, planner, machine.fetch));
  await run(block);
  expect((await again.ended).output).toContain('The Mission is not active: suspended');

  await followLaterGuides(machine, server, missionId);
  expect(server.output()).not.toMatch(/"level":"error"/);
});

test("the first-run guide's trial certificate fits its key and both names", async () => {
  const { folder, type } = await projectOf();
  expect(await type(guide.block('openssl req')).ended).toMatchObject({ status: 0 });
  const certificate = new X509Certificate(await readFile(join(folder, 'tls/certificate.pem')));
  const key = createPrivateKey(await readFile(join(folder, 'secrets/tls.key')));
  expect(certificate.checkPrivateKey(key)).toBe(true);
  expect(certificate.subjectAltName).toBe('DNS:auth.example.test, DNS:api.example.test');
});

test('the deployment guide starts one role as a process, and drafts a gateway', async () => {
  const { onFreePorts, start, run } = await guideMachine();
  const page = readPage('docs/guides/deployment.md').with({ 'example.com': 'example.test' });
  const [servers, ...commands] = onFreePorts(page.block('serve --config')).split('\n');
  // The test's own servers are already in those variables.
  expect(servers).toMatch(/^export DATABASE_URL=\S+ REDIS_URL=\S+ NATS_URL=\S+$/);
  for (const command of commands.slice(0, -1)) await run(command);
  const server = start(commands.at(-1));
  await run(page.command('init with-gateway'));
  await server.prints(/"msg":"listening"/);
  expect(await run(onFreePorts(page.block('/readyz')))).toContain(
    `{"status":"ok"}{"issuer":"${ISSUER}"`,
  );
});

test('nginx takes the file for every role, by the command that init prints', async () => {
  const { read, write, onFreePorts, start, proxy, fetch } = await guideMachine();
  const init = start('npx missionbound init "my roles" --domain example.test --proxy nginx');
  const nginx = await init.prints(/nginx -p .+/);
  for (const name of ['tls/certificate.pem', 'secrets/tls.key']) {
    await write(`my roles/${name}`, await read(name));
  }
  const file = onFreePorts(await read('my roles/nginx.conf'));
  // Browsers remember HSTS, so it is off until the operator turns it on.
  expect(file).not.toMatch(/^[^#\n]*Strict-Transport-Security/m);
  await write('my roles/nginx.conf', file.replace('# add_header Strict', 'add_header Strict'));
  expect(await start(`${nginx} -t`).ended).toMatchObject({ status: 0 });

  start(nginx);
  const hsts = async () =>
    (await fetch(`${ISSUER}/projection/`)).headers.get('strict-transport-security');
  await expect.poll(hsts).toBe('max-age=31536000');
  expect(await agreedCiphers(proxy)).toEqual(FAPI_HANDSHAKES);
});
