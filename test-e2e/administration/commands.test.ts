import { readFile, stat, writeFile } from 'node:fs/promises';
import { randomSecret } from '@missionbound/oauth';
import { describe, expect, test } from 'vitest';
import { parse, stringify } from 'yaml';
import { commandFor } from '../clients/command.js';
import { sha256 } from '../clients/oauth-client.js';
import { readPage } from '../manual/page.js';
import { useIssuer } from '../stack/use-stack.js';
import { apiNamed } from './entries.js';

let stack;
let parties;
const secretsInFile = { winter: randomSecret(), spring: randomSecret() };
useIssuer(
  'as',
  (...ready) => {
    [stack, parties] = ready;
  },
  (settings, planned) => {
    stack = planned;
    const guide = readPage('docs/guides/administration.md').with({ 2030: 9999 });
    const [client] = parse(guide.block('client_secrets:')).clients;
    for (const item of client.client_secrets) {
      item.hash = item.hash.replace('…', sha256(secretsInFile[item.id]));
    }
    const whole = service(client.client_id, { ...client, tenant: 'example-corp' });
    settings['authorization-server'].clients.push(whole);
  },
);

const failed = (status, reason) => ({ status, stderr: expect.stringContaining(reason) });
const service = (client_id, own = {}) => ({
  client_id,
  client_name: 'A service',
  grant_types: ['client_credentials'],
  access: [{ resource: stack.resources.docs, scopes: ['documents.read'] }],
  ...own,
});

async function tokenStatus(client_id, client_secret) {
  const body = new URLSearchParams({ grant_type: 'client_credentials', client_id, client_secret });
  return (await fetch(parties.clients.agent.metadata.token_endpoint, { method: 'POST', body }))
    .status;
}

async function command() {
  const cli = await commandFor(stack);
  const apply = async (entries, flags = '', env?) => {
    await writeFile(cli.path('entries.yaml'), stringify(entries));
    return cli.run(`apply -f entries.yaml ${flags}`.trim(), env);
  };
  const json = async (line) => JSON.parse(await cli.output(`${line} --json`));
  return { ...cli, apply, json };
}

describe('missionbound apply', () => {
  test('rehearses, creates, shows a secret once, and prunes', async () => {
    const { apply, run } = await command();
    const entries = { clients: [service('reporter')], groups: [{ id: 'finance' }] };
    expect((await apply(entries, '--dry-run')).stdout).toContain(
      '+ client "reporter"\n    + client_name: "A service"\n',
    );
    expect(await run('clients show reporter')).toMatchObject(failed(3, 'There is no client'));

    const [secret] = (await apply(entries)).stdout.match(/mbs_\S+/);
    expect(await tokenStatus('reporter', secret)).toBe(200);
    expect((await apply(entries)).stdout).toBe('0 created, 0 changed, 0 deleted, 2 unchanged.\n');

    const renamed = { clients: [service('reporter', { client_name: 'Reports' })] };
    expect((await apply(renamed, '--prune')).stdout.split('\n')).toEqual([
      '~ client "reporter"',
      '    - client_name: "A service"',
      '    + client_name: "Reports"',
      '- group "finance"',
      '0 created, 1 changed, 1 deleted, 0 unchanged.',
      '',
    ]);
  });

  test('reads JSON from standard input, and a secret from a variable', async () => {
    const { run } = await command();
    const SECRET = randomSecret();
    const input = JSON.stringify({
      clients: [service('piped', { client_secret: { env: 'SECRET' } })],
    });
    const { stdout } = await run('apply -f - --json', { SECRET }, input);
    expect(JSON.parse(stdout)).toMatchObject({ differences: [{ action: 'created' }], secrets: [] });
    expect(stdout).not.toContain(SECRET);
    expect(await tokenStatus('piped', SECRET)).toBe(200);
    expect(await run('apply -f - --prune', {}, '')).toMatchObject(
      failed(1, 'Standard input is empty'),
    );
  });

  test('names the entry at fault, and stores none of the others', async () => {
    const { apply, run } = await command();
    const clients = [service('sound'), service('faulty', { grant_type: 'x' })];
    expect(await apply({ clients })).toMatchObject(
      failed(1, "entries.yaml: The client 'faulty' is not valid: grant_type: is not a setting"),
    );
    expect(await apply({ clients: [service('sound')] }, '--secrets-to entries.yaml')).toMatchObject(
      failed(1, 'Cannot write secrets to entries.yaml'),
    );
    expect(await run('clients show sound')).toMatchObject({ status: 3 });
  });
});

test('a secret is rotated through a folder, with the old one working meanwhile', async () => {
  const { apply, json, output, run, path } = await command();
  const file = path('secrets/..%2Fodd.client_secret');
  const held = async () => (await readFile(file, 'utf8')).trim();
  const { stdout } = await apply({ clients: [service('../odd')] }, '--secrets-to secrets');
  const old = await held();
  expect(stdout).not.toContain(old);
  expect((await stat(file)).mode & 0o777).toBe(0o600);

  await output('clients secrets add ../odd --secrets-to secrets --expire-others PT1H');
  const statuses = async () => [
    await tokenStatus('../odd', old),
    await tokenStatus('../odd', await held()),
  ];
  expect(await statuses()).toEqual([200, 200]);
  const [first, second] = await json('clients secrets list ../odd');
  expect(Date.parse(first.expires_at) - Date.now()).toBeGreaterThan(3_000_000);
  expect(second.expires_at).toBeUndefined();

  expect(await output(`clients secrets expire ../odd ${first.id}`)).toMatch(`${first.id}  expired`);
  expect(await statuses()).toEqual([401, 200]);
  expect(await run('clients secrets remove ../odd ..')).toMatchObject(failed(1, 'URL path'));
  await output(`clients secrets remove ../odd ${second.id}`);
  expect(await statuses()).toEqual([401, 401]);
});

test("both secrets of the guide's client in a settings file work, and no other", async () => {
  const secrets = [...Object.values(secretsInFile), randomSecret()];
  const statuses = await Promise.all(secrets.map((secret) => tokenStatus('reports', secret)));
  expect(statuses).toEqual([200, 200, 401]);
});

test('what was written under apis is listed there, and deleted with its client', async () => {
  const { apply, output, run } = await command();
  await apply({ apis: [{ id: 'orders', ...apiNamed('orders') }] });
  expect(await output('apis list')).toMatch(/orders +api/);
  await output('apis delete orders');
  expect(await run('apis show orders')).toMatchObject(failed(3, 'There is no resource'));
  expect(await run('clients show orders')).toMatchObject(failed(3, 'There is no client'));
});

test('a mistyped role is answered with those that init can write', async () => {
  const { stderr } = await (await command()).run('init folder --roles typo');
  expect(stderr).toContain('authorization-server');
  expect(stderr).not.toContain('resource-server');
});

test('entries are listed, shown, blocked and logged, and their text stays text', async () => {
  const { apply, json, output } = await command();
  const name = 'Mallory\u001B[2J\nowner: file';
  await apply({ clients: [service('hostile', { client_name: name })] });
  const kinds = ['clients', 'users', 'groups', 'resources', 'objects', 'rules'];
  const lists = await Promise.all(kinds.map((kind) => output(`${kind} list`)));
  expect(lists[0]).toMatch(
    /hostile +api +active +other +Mallory<U\+001B>\[2J<U\+000A>owner: file\n/,
  );
  expect(lists[1]).toMatch(/demo-member +file +active/);
  expect(lists[3]).toContain(stack.resources.docs);
  expect(parse(await output('clients show hostile'))).toMatchObject({
    client_name: name,
    owner: 'api',
  });
  expect(await json('clients list --owner file --limit 2')).toHaveLength(2);

  const mission = await parties.mission();
  expect(await output('users block demo-member --reason INC-9')).toContain('is blocked');
  expect(await json(`missions show ${mission.id}`)).toMatchObject({ state: 'suspended' });
  expect(await output('users unblock demo-member')).toMatch(/is unblocked.*stays suspended/);
  await output('agents delete hostile');
  expect(await output('changes --limit 3')).toMatch(
    /deleted +client "hostile"\n.*unblocked.*\n.*INC-9/,
  );
});
