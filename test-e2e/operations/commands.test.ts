import { readFile, writeFile } from 'node:fs/promises';
import { describe, expect, test } from 'vitest';
import { commandFor } from '../clients/command.js';
import { bodyOf, newKey } from '../clients/oauth-client.js';
import { boardPacket } from '../clients/parties.js';
import { SubAgent } from '../clients/sub-agent.js';
import { useIssuer } from '../stack/use-stack.js';

let stack;
let parties;
useIssuer('as', (...ready) => {
  [stack, parties] = ready;
});

const times = (count, act) => Promise.all(Array.from({ length: count }, () => act()));
const failed = (status, reason) => ({ status, stderr: expect.stringContaining(reason) });

async function superseded(intent = boardPacket()) {
  const first = await parties.mission(intent);
  const wider = { ...intent, objects: [...intent.objects, 'Q2 financials'] };
  return [first, await parties.mission(wider, { fields: { supersedes: first.id } })];
}

describe('missionbound missions', () => {
  test('moves a Mission, and tells an illegal move and an unknown id by its status', async () => {
    const { run, output } = await commandFor(stack);
    const [first, { id }] = await superseded();
    expect(await output(`missions suspend ${first.id} --reason INC-42`)).toBe(
      `${first.id} was superseded. Its latest successor ${id} is suspended.\n`,
    );
    expect(await output(`missions revoke ${id}`)).toBe(`${id} is revoked.\n`);
    const [resumed, unknown, log] = await Promise.all([
      run(`missions resume ${id} --json`),
      run('missions complete msn_unknown'),
      output(`missions log ${id}`),
    ]);
    expect(resumed).toEqual({
      ...failed(4, 'Cannot resume a Mission that is revoked'),
      stdout: '',
    });
    expect(unknown).toMatchObject(failed(3, 'There is no such Mission'));
    expect(log).toMatch(
      /\.suspended +suspended +\S*operator +Suspended; reason "INC-42"\n.*revoked/,
    );
  });

  test('draws the actors, and evicts one whose thumbprint starts with a dash', async () => {
    const { run, output } = await commandFor(stack);
    const mission = await parties.mission();
    let key;
    do key = await newKey();
    while (!key.jkt.startsWith('-'));
    const spawn = async (parent, ...who) => (await SubAgent.named(stack, ...who)).from(parent);
    const child = await spawn(mission, 'child', key);
    const sibling = await spawn(mission, '\u001B[2J"\n');
    const grandchild = await spawn(child, 'grandchild');

    const evict = `missions evict ${mission.id}`;
    expect(await output(`${evict} ${key.jkt} --reason INC-7`)).toBe(
      `${key.jkt} is evicted, with the sub-agents below it:\n  ${grandchild.key.jkt}\n`,
    );
    const [unknown, misspelt, short] = await Promise.all([
      run(`${evict} --${'A'.repeat(41)}`),
      run(`${evict} ${sibling.key.jkt} --resaon`),
      run(`${evict} ${sibling.key.jkt.slice(0, 8)}`),
    ]);
    expect([unknown, misspelt, short]).toMatchObject([
      failed(3, 'No actor of this Mission has that key'),
      failed(1, 'too many arguments'),
      failed(1, 'Expected the 43 characters'),
    ]);
    const [tree, log] = await Promise.all(
      ['actors', 'log'].map((name) => output(`missions ${name} ${mission.id}`)),
    );
    expect(log).toContain('Delegated by "child" to "grandchild"');
    expect(log).toContain('Actor evicted: "child", and any below it; key');
    const rows = tree.trimEnd().split('\n').slice(1);
    expect(rows.map((row) => /^(\S+) +(\S+) +\S+ {2}(.*)/.exec(row).slice(1))).toEqual([
      [mission.key.jkt, '-', 'agent'],
      [key.jkt, 'evicted', '├─ sub-agent "child"'],
      [grandchild.key.jkt, 'evicted', '│  └─ sub-agent "grandchild"'],
      [sibling.key.jkt, '-', '└─ sub-agent "<U+001B>[2J\\"<U+000A>"'],
    ]);
    expect(log).toContain(`key ${key.jkt}, reason "INC-7"`);
    // The next test lists what is active.
    bodyOf(await parties.api('POST', `/missions/${mission.id}/revoke`));
  });

  test("lists every page, and lets none of an agent's words steer the terminal", async () => {
    const { output } = await commandFor(stack);
    const goal = '\u001B[2J\u009B1m\u202Eevil\nState  revoked';
    const { id } = await parties.mission(boardPacket({ goal, success_criteria: [goal] }));
    await times(51, async () => bodyOf(await parties.push()));
    const [list, shown, json] = await Promise.all([
      output('missions list'),
      output(`missions show ${id}`),
      output('missions list --state active --json'),
    ]);
    expect(list.match(/pending_approval/g)).toHaveLength(51);
    for (const text of [list, shown]) {
      expect(text).toContain('"<U+001B>[2J<U+009B>1m<U+202E>evil<U+000A>State  revoked"');
    }
    expect(list + shown + json).toMatch(/^[\n -~]+$/);
    expect(JSON.parse(json)).toEqual([bodyOf(await parties.api('GET', `/missions/${id}`))]);
  });

  test('calls a deployment as the client that it is given', async () => {
    const { run, path } = await commandFor(stack);
    const { id } = await parties.mission();
    const { auditor, other_operator } = stack.clients;
    await writeFile(path('secret'), `${auditor.client_secret}\n`);
    const MISSION_API_ISSUER = stack.authorization_server;
    const as = ({ client_id: MISSION_API_CLIENT_ID, client_secret: MISSION_API_CLIENT_SECRET }) =>
      run(`missions revoke ${id}`, {
        MISSION_API_ISSUER,
        MISSION_API_CLIENT_ID,
        MISSION_API_CLIENT_SECRET,
      });
    const flags = `--issuer ${MISSION_API_ISSUER}/ --client-id ${auditor.client_id}`;
    expect(
      await Promise.all([
        as(other_operator),
        as({ ...other_operator, client_secret: 'wrong' }),
        run(`missions revoke ${id} ${flags} --client-secret-file secret`),
      ]),
    ).toMatchObject([
      failed(3, 'There is no such Mission'),
      failed(5, 'got no token'),
      failed(5, 'lacks the scope missions.manage'),
    ]);
  });
});

test('missionbound audit exports a lineage at work, and verifies it with the server down', async () => {
  const { run, output, path } = await commandFor(stack);
  const [first, second] = await superseded(boardPacket({ goal: 'Für Zürich \u202E\u0085\uFFFD' }));
  await times(200, async () => bodyOf(await second.refresh()));
  let working = true;
  const work = (async () => {
    while (working) bodyOf(await second.refresh());
  })();
  await output(`audit export ${second.id} --out export.json`).finally(() => (working = false));
  await work;
  await output(`audit keys --issuer ${stack.authorization_server} --keys keys.json`);
  await stack.services['authorization-server'].stop();

  const exported = JSON.parse(await readFile(path('export.json'), 'utf8'));
  expect(exported.missions[1].log.length).toBeGreaterThan(200);
  exported.missions[0].record.intent.goal = 'Something else';
  exported.missions[1].log.pop();
  await writeFile(path('edited.json'), JSON.stringify(exported));
  const [genuine, edited] = await Promise.all([
    output('audit verify export.json'),
    run('audit verify edited.json --keys keys.json --json'),
  ]);
  expect(genuine).toContain(`Verified. ${stack.mission_authority} signed this`);
  expect(genuine).toMatch(new RegExp(`${first.id} +completed .*\n${second.id} +active`));
  expect(edited).toMatchObject(failed(2, 'edited.json does not verify'));
  expect(JSON.parse(edited.stdout).faults).toMatchObject([
    { mission_id: first.id, code: 'hash_mismatch' },
    { mission_id: first.id, code: 'record_edited' },
    { mission_id: second.id, code: 'log_cut_short' },
  ]);
});
