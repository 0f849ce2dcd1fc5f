import { mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { delimiter, dirname, join } from 'node:path';
import { Client } from '@modelcontextprotocol/sdk/client/index.js';
import { StreamableHTTPClientTransport } from '@modelcontextprotocol/sdk/client/streamableHttp.js';
import { afterAll, expect, onTestFinished, test } from 'vitest';
import { parse } from 'yaml';
import { authorization } from '../approval/task-form.js';
import { bodyOf, send } from '../clients/oauth-client.js';
import { formOf } from '../clients/user-agent.js';
import { readPage } from '../manual/page.js';
import { authorityOf } from '../stack/test-stack.js';
import { useGateway } from './use-gateway.js';

const stockGuide = readPage('docs/guides/stock-clients.md');
const PATH = [
  join(import.meta.dirname, '../node_modules/.bin'),
  dirname(process.execPath),
  process.env.PATH,
].join(delimiter);

const top = realpathSync(mkdtempSync(join(tmpdir(), 'gateway-mcp-')));
const [folder, note] = [join(top, 'notes'), join(top, 'notes/a.txt')];
mkdirSync(folder);
writeFileSync(note, 'Agenda');
afterAll(() => rmSync(top, { recursive: true }));

const gateway = useGateway(settingsOfGuide, { configure: addStockClientOfGuide });

function settingsOfGuide({ url, stack }) {
  const guide = readPage('docs/guides/gateway-mcp.md').with({
    'https://gateway.example': url,
    'https://auth.example': stack.authorization_server,
    '/srv/files': top,
    '{ env: PATH }': JSON.stringify(PATH),
  });
  const [{ mcp }, catalog] = guide.blocks('yaml').map((yaml) => parse(yaml));
  mcp.desk.recheck_seconds = 1;
  return { mcp, catalog };
}

function addStockClientOfGuide(settings, stack) {
  const guide = stockGuide.with({ 'https://auth.example': stack.authorization_server });
  const [{ resources, objects }, { clients }] = guide.blocks('yaml').map((yaml) => parse(yaml));
  const { catalog } = authorityOf(settings);
  catalog.resources.push(...resources);
  catalog.objects.push(...objects);
  settings['authorization-server'].clients.push(...clients);
}

async function connect(actions) {
  const mission = await gateway.stockMission('desk', {
    actions,
    limits: { within_folder: folder },
  });
  const client = new Client({ name: 'test', version: '1' });
  const heard = [];
  client.fallbackNotificationHandler = async ({ method }) => void heard.push(method);
  const requestInit = { headers: { authorization: `Bearer ${mission.token}` } };
  await client.connect(
    new StreamableHTTPClientTransport(new URL(gateway.urls.desk), { requestInit }),
  );
  onTestFinished(() => client.close());
  const call = (name, input) => client.callTool({ name, arguments: input });
  return { mission, client, heard, call };
}

test("the guide's endpoint joins two servers under one Mission, until it is revoked", async () => {
  const { mission, client, call } = await connect(['files.read', 'demo.use']);
  const { tools } = await client.listTools();
  expect(tools.map(({ name, _meta }) => [name, _meta?.['missionbound/needs_approval']])).toEqual([
    ['read_text_file', undefined],
    ['write_file', true],
    ['demo_echo', undefined],
  ]);
  expect((await call('read_text_file', { path: note })).content[0].text).toBe('Agenda');
  expect((await call('demo_echo', { message: 'Hello' })).content[0].text).toBe('Echo: Hello');
  const outside = await call('read_text_file', { path: join(top, 'b.txt') });
  expect(outside.content[0].text).toMatch(/^This call was refused.*Ask your user to open http/);
  expect((await call('get-env', {})).structuredContent.error).toBe('access_denied');

  expect((await client.getPrompt({ name: 'simple-prompt' })).messages).toHaveLength(1);
  const [{ uri }] = (await client.listResources()).resources;
  expect((await client.readResource({ uri })).contents).toMatchObject([{ uri }]);
  const closed = client.readResource({ uri: 'demo://resource/dynamic/text/1' });
  await expect(closed).rejects.toThrow('No rule opens the resource');

  const decisions = (await gateway.parties.log(mission.id)).flatMap(({ decision }) =>
    decision ? [`${decision.outcome} ${decision.action}`] : [],
  );
  expect(decisions).toEqual([
    ...['permit files.read', 'permit demo.use', 'deny files.read', 'deny get-env'],
    ...['permit demo.use', 'permit demo.use', 'deny demo://resource/dynamic/text/1'],
  ]);

  await gateway.parties.move(mission.id, 'revoke');
  await expect(call('read_text_file', { path: note })).rejects.toMatchObject({ code: 401 });
});

test('a refusal has a link, and its approval changes the lists of an open stream', async () => {
  const { client, heard, call } = await connect(['files.read']);
  const prompt = () => client.getPrompt({ name: 'simple-prompt' });
  const { data } = await prompt().catch((error) => error);
  const { structuredContent } = await call('demo_echo', { message: 'Hello' });
  expect(data.approval_uri).toMatch(/^http/);
  expect(heard).not.toContain('notifications/prompts/list_changed');

  const { member } = gateway.parties.users;
  const page = await member.visit(structuredContent.approval_uri);
  await member.submit(page, 'button[name=decision]', { decision: 'approve' });
  await expect.poll(() => heard).toContain('notifications/prompts/list_changed');
  expect((await prompt()).messages).toHaveLength(1);
});

test('the client in the guide to ordinary clients gets a Bearer token by the task form', async () => {
  const client = { client_id: 'desktop-assistant', resource: 'https://files.example' };
  const { url, redemption } = authorization(
    gateway.stack,
    'http://127.0.0.1:4711/callback',
    client,
  );
  const { users, clients } = gateway.parties;
  const form = await users.member.visit(url);
  const ticked = form.document.querySelectorAll('[name=action][checked]');
  expect(ticked.map((box) => box.getAttribute('value'))).toEqual(['read_file']);
  expect(form.html).toContain('limit.within_folder.https://files.example');

  const answer = { goal: 'Read my notes', action: ['read_file'], decision: 'approve' };
  const { location } = await users.member.submit(form, 'button[name=decision]', answer);
  const body = formOf({ ...redemption, ...client, code: location.searchParams.get('code') });
  const tokens = await send(clients.agent.metadata.token_endpoint, { method: 'POST', body });
  expect(bodyOf(tokens)).toMatchObject({ token_type: 'Bearer', scope: 'read_file' });
});
