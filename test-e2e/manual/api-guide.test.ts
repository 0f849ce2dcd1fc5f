import { DemoUser } from '@missionbound/dev';
import { freePort } from '@missionbound/platform/testing';
import { expect, test } from 'vitest';
import { readPage } from './page.js';
import { projectOf } from './project.js';

test('the guides to protecting an API and an MCP server work as they are written', {
  timeout: 240_000,
}, async () => {
  const port = await freePort(20);
  const here = { 4400: port, 4401: port + 1, 4500: port + 7, 'Seconds: 5': 'Seconds: 1' };
  const [api, mcp] = ['protect-an-api', 'mcp'].map((name) =>
    readPage(`docs/guides/${name}.md`).with({ ...here, '/path/to/project/': '' }),
  );
  const { type, readStack } = await projectOf(api, mcp);
  await type(`${api.command('--add')} --port ${port}`).next(/Serving/, 120_000);
  const stack = await readStack();
  const user = new DemoUser(stack.authorization_server, stack.users.member);
  async function approved(command) {
    const program = type(command);
    await fetch(await user.decide(await program.nextLink(), 'approve'));
    return program;
  }

  const server = type('node server.js');
  await server.next(/Listening/);
  const agent = await approved('node call.js');
  await agent.next(/OutOfBoundsError: .*allows 'team', not 'payroll'/);
  await agent.next(/folder: 'team',\s+reader: 'demo-member'/);
  await user.revoke(await agent.next(/msn_[\w-]+/));
  await agent.next(new RegExp(`MissionInactiveError.*127.0.0.1:${port + 7}.*'revoked'`, 's'));
  await server.stop();

  await type('node mcp-server.js').next(/Listening/);
  expect(await (await approved('node mcp-call.js')).ended).toEqual({
    status: 0,
    output: expect.stringMatching(/team of example-corp.*insufficient_authorization_details/s),
  });
});
