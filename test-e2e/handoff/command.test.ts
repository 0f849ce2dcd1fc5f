import { execFile } from 'node:child_process';
import { readFile, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { randomSecret } from '@missionbound/oauth';
import { freePort, TestDeployment } from '@missionbound/platform/testing';
import { expect, onTestFinished, test } from 'vitest';
import { parse } from 'yaml';
import { temporaryFolder } from '../../apps/cli/src/commands/command.fixture.js';
import { resourceAs } from '../../apps/resource-as/dist/index.js';
import { readPage } from '../manual/page.js';

const ROOT = join(import.meta.dirname, '../..');
const COMMAND = `"${process.execPath}" "${join(ROOT, 'apps/cli/dist/main.js')}"`;
const SECRET = randomSecret();

/** The guide's three commands and its settings, with addresses that are free here. */
async function readGuide() {
  const [folder, port, address] = [
    await temporaryFolder(),
    await freePort(),
    await TestDeployment.address(),
  ];
  const page = readPage('docs/guides/test-a-handoff.md').with({
    'https://as.example.com': address.url,
    'localhost:4490': `localhost:${port}`,
    'npm run missionbound -- handoff issuer': `${COMMAND} handoff issuer --port ${port}`,
    'npm run missionbound -- handoff test': `${COMMAND} handoff test --port ${port}`,
  });

  const shell = (line, input = '') =>
    new Promise((resolve) => {
      const env = { PATH: process.env.PATH };
      execFile('sh', ['-c', line], { cwd: folder, env }, (error, stdout, stderr) =>
        resolve({ status: error?.code ?? 0, stdout, stderr }),
      ).stdin.end(input || undefined);
    });

  const startServer = async (trust = {}) => {
    const { clients, issuers, resources } = parse(page.block('issuers:'))['resource-as'];
    const deployment = new TestDeployment();
    onTestFinished(() => deployment.stop());
    await deployment.start(resourceAs, {
      ...address,
      resources,
      clients: [{ ...clients[0], client_secret: SECRET }],
      issuers: [{ ...issuers[0], ...trust }],
    });
  };

  return { guide: page.text, folder, port, commands: page.blocks('sh'), shell, startServer };
}

/** Does the guide's second step, and gives its third. */
async function withSecret(secret = SECRET) {
  const guide = await readGuide();
  const file = join(guide.folder, 'secret');
  await writeFile(file, secret);
  const run = (flags) => guide.shell(`${guide.commands[2]} --client-secret-file ${file} ${flags}`);
  return { ...guide, run };
}

test('the guide leads to a report in three commands, and our Resource AS passes', async () => {
  const { guide, port, commands, shell, startServer } = await readGuide();
  expect(commands).toHaveLength(3);
  const trust = await shell(commands[0]);
  expect(trust.stdout).toContain(`http://localhost:${port}/jwks.json`);
  await startServer();
  expect(await shell(commands[1], `${SECRET}\n`)).toMatchObject({ status: 0 });

  const { status, stdout } = await shell(commands[2]);
  expect(stdout).toMatch(/(\d\d) of \1 passed; 0 MUST and 0 SHOULD failed\.\n$/);
  expect(status).toBe(0);
  expect(stdout).not.toMatch(new RegExp(`${SECRET}|eyJ`));
  const cells = (text) => text.replace(/ {2,}/g, '|');
  for (const [row] of guide.matchAll(/^ok .*/gm)) expect(cells(stdout)).toContain(cells(row));

  // The server has cached the first run's keys, and relies on the grant's short life.
  const again = await shell(`${commands[2]} --missions --json`);
  const { cases, skipped } = JSON.parse(again.stdout);
  expect(cases.filter(({ ok }) => !ok)).toEqual([]);
  expect(skipped.map(({ name }) => name)).toContain('revoked Mission');
});

test('our Resource AS passes every case of --missions when it asks for Mission Status', async () => {
  const { run, folder, startServer } = await withSecret();
  const freshness = { model: 'status', client_id: 'any', client_secret: randomSecret() };
  await startServer({ freshness, allow_without_mission: false });

  const { status, stdout, stderr } = await run('--missions --json --junit report.xml');
  const { cases, skipped } = JSON.parse(stdout);
  expect([...cases.filter(({ ok }) => !ok), ...skipped]).toEqual([]);
  expect(status).toBe(0);
  expect(stderr).toMatch(/mission_origin +http:\/\/localhost/);
  const got = Object.fromEntries(cases.map(({ name, got }) => [name, got]));
  expect(got).toMatchObject({
    'revoked Mission': expect.stringContaining('revoked'),
    'token ends with a Mission of unstated expiry': expect.stringMatching(/^a token of \d\d s$/),
    "sub-agent's grant": expect.stringMatching(/^act /),
  });
  expect(await readFile(join(folder, 'report.xml'), 'utf8')).toContain(
    `tests="${cases.length}" failures="0" skipped="0"`,
  );

  const reference = await readFile(join(ROOT, 'docs/reference/handoff-command.md'), 'utf8');
  const rows = reference.split('\n');
  const isListed = ({ name, level, clause }) =>
    rows.some((row) =>
      [`\`${name}\``, `| ${level} |`, `| ${clause} |`].every((cell) => row.includes(cell)),
    );
  expect(cases.filter((each) => !isListed(each))).toEqual([]);
});

test('a server that finds its users by verified address takes the good grant', async () => {
  const { run, startServer } = await withSecret();
  const tenants = [{ tenant: null, aud_tenant: 'test', email_domains: ['example.com'] }];
  await startServer({ subject_claim: 'email', tenants });
  const { status, stdout } = await run("--only 'metadata lists the grant profile'");
  expect(stdout).toMatch(/ok +MUST +good grant /);
  expect(stdout).toMatch(/§7\.2 +urn:ietf:params:oauth:grant-profile:id-jag /);
  expect(status).toBe(0);
});

test('a failed MUST exits with 1', async () => {
  const { run, startServer } = await withSecret();
  const tenants = ['example-corp', 'handoff-test-other'].map((tenant) => ({
    tenant,
    aud_tenant: 'a',
  }));
  await startServer({ tenants });
  const { status, stdout } = await run("--missions --only 'another tenant'");
  expect(stdout).toMatch(/FAIL +MUST +another tenant .* 200 with an access token/);
  expect(status).toBe(1);
});

test('a refused good grant exits with 1, and a run that gives no report with 2', async () => {
  const { run, folder, startServer } = await withSecret();
  const couldNotRun = (reason) => ({ status: 2, stderr: expect.stringContaining(reason) });
  expect(await run('--port 0')).toMatchObject(couldNotRun('Expected a port'));
  expect(await run('')).toMatchObject(couldNotRun('ECONNREFUSED'));

  await startServer({ issuer: 'https://idp.invalid' });
  const untrusted = await run('--json');
  expect(untrusted.stderr).toContain("did not fetch the test issuer's keys");
  expect(untrusted.status).toBe(1);
  expect(JSON.parse(untrusted.stdout).cases).toMatchObject([{ name: 'good grant', ok: false }]);

  await writeFile(join(folder, 'secret'), randomSecret());
  expect(await run('--json')).toMatchObject({ ...couldNotRun('refused the client'), stdout: '' });
});
