import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { Agent } from '@missionbound/agent';
import { DemoUser } from '@missionbound/dev';
import { freePort } from '@missionbound/platform/testing';
import { Client, StreamableHTTPClientTransport } from '@modelcontextprotocol/client';
import { expect, onTestFinished, test, vi } from 'vitest';
import { parse, parseDocument, stringify } from 'yaml';
import { boardPacket, Parties } from '../clients/parties.js';
import { readPage } from './page.js';
import { projectOf } from './project.js';

const [administration, entitlements, leaving] = ['administration', 'entitlements', 'leaving'].map(
  (name) => readPage(`docs/guides/${name}.md`),
);

const NOTES_SERVER = `
  import { McpServer } from '@modelcontextprotocol/sdk/server/mcp.js';
  import { StdioServerTransport } from '@modelcontextprotocol/sdk/server/stdio.js';
  const server = new McpServer({ name: 'desk', version: '1' });
  for (const [name, readOnlyHint] of [['read_note', true], ['delete_note', false]]) {
    server.registerTool(name, { annotations: { readOnlyHint } }, () => ({ content: [] }));
  }
  await server.connect(new StdioServerTransport());`;

const asking = (...objects) => boardPacket({ objects, constraints: [] });

// The guides share one local stack, since starting it takes longer than any of them.
test('the guides to hijacked agents, administration, groups and leaving work as they are written', {
  timeout: 300_000,
}, async () => {
  const port = await freePort(20);
  const hijack = readPage('docs/guides/hijacked-agents.md').with({ 4400: port, 4406: port + 6 });
  const project = await projectOf(administration, entitlements);
  const reader = {
    ...project,
    read: (name) => readFile(join(project.folder, name), 'utf8'),
    async output(commands, variables?) {
      const { status, output } = await project.type(commands, variables).ended;
      expect(status, output).toBe(0);
      return output;
    },
    async edit(name, change) {
      const document = parseDocument(await reader.read(name));
      change(document);
      await project.write(name, String(document));
    },
  };

  const stack = await startDesk(reader, hijack, port);
  const missionId = await makeHeldCall(hijack, stack, `http://localhost:${port + 6}`);
  await Promise.all([proveCall(reader, hijack, missionId), administer(reader)]);
  const parties = await Parties.of(stack);
  await limitToGroup(reader, parties);
  expect(await reader.output(leaving.block('users block'))).toMatch(
    /^demo-member .* is blocked.* is unblocked.*"demo-agent" is blocked.* is unblocked/ms,
  );
  expect((await parties.api('GET', `/missions/${missionId}`)).body.state).toBe('revoked');
});

async function startDesk({ write, edit, output, type, readStack }, hijack, port) {
  await write('server.js', NOTES_SERVER);
  await output(hijack.command('gateway import'));
  await edit('desk/entries.yaml', (entries) => {
    for (const [key, value] of Object.entries(parse(hijack.block('read_note:')))) {
      entries.setIn(['catalog', 'resources', 0, key], value);
    }
  });
  await type(`${hijack.command('--add')} --port ${port}`).next(/Serving/, 120_000);
  await output(hijack.command('missionbound apply'));
  // A reload has the gateway report its tools at once, which saves the guide's 30 seconds.
  await edit('desk/gateway.yaml', (gateway) => gateway.setIn(['mcp', 'desk', 'title'], 'Desk'));
  return readStack();
}

async function makeHeldCall(hijack, stack, gateway) {
  const issuer = stack.authorization_server;
  const user = new DemoUser(issuer, stack.users.member);
  const agent = new Agent({ issuer, ...stack.clients.agent });
  const intent = asking('desk: read', 'desk: change');
  const proposal = await vi.waitFor(() => agent.propose(intent), {
    timeout: 60_000,
    interval: 250,
  });
  const mission = await proposal.complete(await user.decide(proposal.approvalUrl, 'approve'));

  const client = new Client({ name: 'agent', version: '1' });
  const fetch = (url, init) => mission.fetch(url, init);
  await client.connect(new StreamableHTTPClientTransport(new URL('/mcp/desk', gateway), { fetch }));
  onTestFinished(() => client.close());
  const { promise: printed, resolve: log } = Promise.withResolvers();
  const call = hijack.run('mission.callTool', { mission, client, console: { log } });
  const { member } = (await Parties.of(stack)).users;
  const page = await member.visit(/http\S+/.exec(await printed)[0]);
  await member.submit(page, 'button[name=decision]', { decision: 'approve' });
  await call;
  return mission.id;
}

async function proveCall({ output }, hijack, MISSION) {
  expect(await output(hijack.command('missions list'))).toContain(MISSION);
  const log = await output(hijack.command('missions log'), { MISSION });
  const EVALUATION = log.match(/dec_[\w-]+/g).at(-1);
  const commands = ['receipt get', 'receipt verify', 'witness'].map((part) => hijack.command(part));
  expect(await output(commands.join('\n'), { MISSION, EVALUATION })).toMatch(
    /The receipt is valid.*permit.*delete_note.*Call approval +cal_.*Witnessed the tenant/s,
  );
}

async function administer({ output, read, write }) {
  expect(await output(administration.block('-f entries.yaml --dry-run'))).toMatch(
    /4 to create.*dry run.*4 created/s,
  );
  expect(await read('secrets/orders.client_secret')).toMatch(/^mbs_/);
  const first = await read('secrets/order-agent.client_secret');
  expect(await output(administration.block('secrets add'))).toMatch(/valid .*in 1 day.*\n.* valid/);
  expect(await read('secrets/order-agent.client_secret')).not.toBe(first);

  const [command, ...shown] = administration.block('$ missionbound secret').split('\n');
  const printed = await output(command.slice(2));
  expect(printed.replace(/sha256:\S+/, 'sha256:…').trim()).toBe(shown.join('\n'));

  await write('interns.yaml', stringify({ groups: [{ id: 'interns' }] }));
  await write('entries.yaml', (await read('entries.yaml')).replace('Order agent', 'Orders'));
  const [prune, ...differences] = administration.block('--prune').split('\n');
  const lines = (await output(`missionbound apply -f interns.yaml\n${prune.slice(2)}`)).split('\n');
  // The count of deletions is higher here, where the registry has the desk's entries too.
  expect(lines).toEqual(expect.arrayContaining(differences.slice(0, -1)));
}

async function limitToGroup({ output }, parties) {
  await output(entitlements.command('apply'));
  const noticesFor = async (user) =>
    (await parties.mission(asking('board materials', 'payroll'), { user })).tokens.mission_notices;
  const { mission_notices } = JSON.parse(`{${entitlements.block('mission_notices')}}`);
  expect(await noticesFor(parties.users.member)).toEqual(mission_notices);
  expect(await noticesFor(parties.users.admin)).toBeUndefined();
}
