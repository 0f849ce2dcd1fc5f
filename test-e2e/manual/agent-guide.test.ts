import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { Agent, Shaper } from '@missionbound/agent';
import { Client, StreamableHTTPClientTransport } from '@modelcontextprotocol/client';
import { expect, onTestFinished, test } from 'vitest';
import { parse } from 'yaml';
import { review } from '../clients/expansion.js';
import { boardPacket } from '../clients/parties.js';
import { startProgram } from '../clients/program.js';
import { useStack } from '../stack/use-stack.js';
import { readPage } from './page.js';

const written = readPage('docs/guides/write-an-agent.md');

let stack;
let member;
let guide;
let agent;
useStack(
  'mas',
  (ready, parties) => {
    stack = ready;
    member = parties.users.member;
    const { authorization_server: issuer, resource_as, clients, resources } = stack;
    guide = written.with({
      'http://localhost:4400': issuer,
      'https://docs.example.com': resources.docs,
      'https://finance.example.com': resources.finance,
      'https://calendar.example.com': resources.calendar,
    });
    const registrations = [{ issuer: resource_as, ...clients.agent_at_resource_as }];
    agent = new Agent({ issuer, ...clients.agent, registrations, exportable_keys: true });
  },
  (settings) => {
    const { clients } = parse(written.files()['agent.yaml'])['authorization-server'];
    settings['authorization-server'].clients.push(...clients);
  },
);

const intent = boardPacket({ objects: ['board materials'], constraints: [] });
const signal = undefined;
const approve = async (url) => fetch(await member.decide(url));
const approved = () => agent.requestApproval(intent, approve);
/** Stands in for a function that shows a sentence, whose link the user then opens and approves. */
const allow = (sentence) => review(member, /http\S+/.exec(sentence)[0]);
const readDocuments = (mission) => guide.run('const response =', { mission }, 'response.status');

function newVault() {
  const kept = new Map();
  return { kept, put: (key, value) => kept.set(key, value), get: (key) => kept.get(key) };
}

test('the first agent runs, and is the example of the repository', async () => {
  const example = await readFile(join(import.meta.dirname, '../../examples/agent.js'), 'utf8');
  expect(guide.files()['agent.js']).toBe(`// agent.js\n${example}`);

  const program = await startProgram(stack, 'examples/agent.js');
  await approve(await program.nextLink());
  expect(await program.ended).toEqual({
    status: 0,
    output: expect.stringMatching(/Demo event[\s\S]+period: 'Q2 2026'/),
  });
});

test('an agent that is registered as the guide says gets approval, and calls an API', async () => {
  const own = await guide.run("client_id: 'report-agent'", { Agent }, 'agent');
  const names = { agent: own, intent, signal, console: { log: approve } };
  expect(
    await readDocuments(await guide.run('console.log(url), { signal }', names, 'mission')),
  ).toBe(200);
});

test.each([
  ['keeps its proposal in a session', 'session.proposals.set'],
  ['saves its proposal', 'proposal.save()'],
])('a web agent that %s gets its Mission', async (_, part) => {
  // A block spans two requests. Here the user decides before the first is answered.
  const request = {};
  const propose = async (proposed) => {
    const proposal = await agent.propose(proposed);
    const { href, searchParams } = await member.decide(proposal.approvalUrl);
    Object.assign(request, { url: href, query: Object.fromEntries(searchParams) });
    return proposal;
  };
  const names = {
    intent,
    request,
    response: { redirect() {} },
    vault: newVault(),
    session: { id: 's1', proposals: new Map() },
  };
  const own =
    part === 'proposal.save()'
      ? { agent, proposal: await propose(intent) }
      : { agent: { propose } };
  expect(await readDocuments(await guide.run(part, { ...names, ...own }, 'mission'))).toBe(200);
});

test('an agent with no browser gets its Mission', async () => {
  async function proposeByBackchannel(...given) {
    const proposal = await agent.proposeByBackchannel(...given);
    await review(member, proposal.approvalUrl);
    return proposal;
  }
  const names = { agent: { proposeByBackchannel }, intent, signal };
  expect(await readDocuments(await guide.run('loginHint', names, 'mission'))).toBe(200);
});

test('an agent asks for more by name, from a refusal, and inside a tool', async () => {
  const mission = await approved();
  await guide.run("actions: ['query_financials']", { mission, signal, console: { log: allow } });

  const mcp = new Client({ name: 'test', version: '1' });
  const fetch = (url, init) => mission.fetch(url, init);
  const url = new URL(`${stack.resources.finance}/mcp`);
  await mcp.connect(new StreamableHTTPClientTransport(url, { fetch }));
  onTestFinished(() => mcp.close());
  const payment = { amount: '5', currency: 'USD' };
  const request = await guide.run('toolDenial(', { mission, mcp, payment }, 'request');
  expect((await member.visit(request.approvalUrl)).text).toContain('The invoice is due.');
  await request.cancel();

  const execute = await guide.run(
    'withAccessRequests(',
    { mission, chat: { say: allow } },
    'execute',
  );
  expect(JSON.stringify(await execute({ days: 7 }))).toContain('Demo event');
});

test('a Mission is saved, resumed and kept saved', async () => {
  const names = { agent, mission: await approved(), vault: newVault(), job: { id: 'j1' } };
  expect(await readDocuments(await guide.run('agent.resume(', names, 'resumed'))).toBe(200);

  names.vault.kept.clear();
  await guide.run('keepSaved', names);
  expect(await agent.resume(names.vault.get('j1'))).toMatchObject({ id: names.mission.id });
});

test('the Shaper asks for what a prompt leaves out, and can use a model', async () => {
  const prompt = 'Prepare the board packet';
  const names = { prompt, timeZone: 'UTC', askUser: () => 'within 2 hours' };
  const shaped = await guide.run('askUser', names, 'intent');
  expect(shaped).toMatchObject({ goal: prompt, objects: ['board materials', 'calendar context'] });
  expect(await readDocuments(await agent.requestApproval(shaped, approve))).toBe(200);

  const catalog = { objects: [{ name: 'board materials' }] };
  const callYourModel = () => JSON.stringify({ objects: ['board materials'] });
  const shaper = await guide.run('callYourModel', { Shaper, catalog, callYourModel }, 'shaper');
  expect(await shaper.shape('Draft the minutes within 2 hours')).toMatchObject({
    intent: { objects: ['board materials'] },
  });
});
