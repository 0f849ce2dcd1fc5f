import { DemoUser } from '@missionbound/dev';
import { freePort } from '@missionbound/platform/testing';
import { expect, test } from 'vitest';
import { review } from '../clients/expansion.js';
import { Parties } from '../clients/parties.js';
import { FILESYSTEM_SERVER } from '../interoperability/stock-clients/dev-command.js';
import { serveMail } from '../servers/mail.js';
import { readPage } from './page.js';
import { projectOf } from './project.js';

const mail = serveMail();

/** One stack serves every guide, since a start takes seconds. Each guide's settings are reloaded into it. */
async function startReader() {
  const port = await freePort(20);
  const here = {
    4400: port,
    4401: port + 1,
    4402: port + 2,
    4500: port + 7,
    'maxStalenessSeconds: 5': 'maxStalenessSeconds: 1',
    'npx @modelcontextprotocol/server-filesystem /some/folder': `"${FILESYSTEM_SERVER}" .`,
    'http://localhost:3001': mail.url,
  };
  const names = ['local-stack', 'protect-an-api', 'mcp', 'aauth-agent', 'aauth-resource'];
  const guides = Object.fromEntries(
    names.map((name) => [name, readPage(`docs/guides/${name}.md`).with(here)]),
  );
  const project = await projectOf(...Object.values(guides));
  const mcpOptions = guides['local-stack'].command('--mcp').replace('npm start --', '');
  const dev = project.type(
    `${guides['protect-an-api'].command('--add')} --port ${port} ${mcpOptions}`,
  );
  await dev.next(/Serving/, 120_000);
  const stack = await project.readStack();
  async function add(settings) {
    await project.write('notes.yaml', settings);
    expect(await dev.next(/Reloaded|not reloaded.*/s)).toBe('Reloaded');
  }
  return { ...project, guides, stack, add, parties: await Parties.of(stack), api: port + 7 };
}

async function protectAnApi({ type, stack, api }) {
  const user = new DemoUser(stack.authorization_server, stack.users.member);
  const server = type('node server.js');
  await server.next(/Listening/);
  const agent = type('node call.js');
  await fetch(await user.decide(await agent.nextLink(), 'approve'));
  await agent.next(/OutOfBoundsError: .*allows 'team', not 'payroll'/);
  await agent.next(/folder: 'team',\s+reader: 'demo-member'/);
  await user.revoke(await agent.next(/msn_[\w-]+/));
  await agent.next(new RegExp(`MissionInactiveError.*127.0.0.1:${api}.*'revoked'`, 's'));
  await server.stop();
}

async function protectAnMcpServer({ type, parties }) {
  const server = type('node mcp-server.js');
  await server.next(/Listening/);
  const agent = type('node mcp-call.js');
  await fetch(await parties.users.member.decide(await agent.nextLink()));
  expect(await agent.ended).toEqual({
    status: 0,
    output: expect.stringMatching(/team of example-corp.*insufficient_authorization_details/s),
  });
  await server.stop();
}

async function useAauth({ type, guides, add, parties }) {
  async function outputOf(commands) {
    const agent = type(commands);
    await review(parties.users.member, await agent.nextLink());
    const { status, output } = await agent.ended;
    expect(status, output).toBe(0);
    return output;
  }
  expect(await outputOf(guides['aauth-agent'].command('node '))).toContain('"feedback"');

  const guide = guides['aauth-resource'];
  await add(guide.files()['aauth.yaml']);
  await type(guide.block('node aauth-server.js')).next(/Listening/);
  expect(await outputOf(guide.block('node notes-agent.js'))).toMatch(
    /"notes":\[\],"agent":"aauth:.*"s256"/,
  );
}

async function addSettings({ guides, add, parties, stack }) {
  for (const name of ['files', 'notes']) expect((await fetch(stack.mcp[name])).status).toBe(401);

  await add(guides['local-stack'].block('lifetimes:'));
  const { tokens } = await parties.mission(undefined, {
    client: parties.clients.other_agent,
    user: parties.users.outsider,
  });
  expect(tokens.expires_in).toBe(60);
  await review(parties.users.member, (await parties.push()).url);
  expect((await parties.api('GET', '/missions?state=pending_approval')).body.items).toHaveLength(1);
}

test('the guides that use the local stack work as they are written', {
  timeout: 240_000,
}, async () => {
  const reader = await startReader();
  await protectAnApi(reader);
  await protectAnMcpServer(reader);
  await useAauth(reader);
  await addSettings(reader);

  // The stack's secrets lie in the reader's project, so git must not offer to commit them.
  const { output } = await reader.type('git init -q && git status --porcelain').ended;
  expect(output).toContain('notes.js');
  expect(output).not.toContain('.missionbound');
});
