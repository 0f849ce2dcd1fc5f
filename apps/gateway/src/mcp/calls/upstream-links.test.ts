import { randomUUID } from 'node:crypto';
import {
  createMcpHandler,
  McpServer,
  ProtocolError,
  WebStandardStreamableHTTPServerTransport,
} from '@modelcontextprotocol/server';
import { describe, expect, test } from 'vitest';
import { serve } from '../../upstreams/fixtures/http-servers.fixture.ts';
import { McpGateways, messagesOf, STREAMS } from '../mcp.fixture.ts';

const gateways = new McpGateways();
const LINK = { mode: 'url', elicitationId: 'e1', url: 'https://notes.example/key', message: 'Key' };
const COMPLETE = 'notifications/elicitation/complete';
const CHANGED = 'notifications/tools/list_changed';
const OPENS_URLS = { elicitation: { url: {} } };

async function errorFor(era, capabilities, { link = LINK, ...settings } = {}) {
  const handler = createMcpHandler(() => {
    const server = new McpServer({ name: 'notes', version: '1' });
    server.registerTool('read', {}, () => {
      throw new ProtocolError(-32042, 'A key is needed', { elicitations: [link] });
    });
    return server;
  });
  const { url } = await serve(handler.fetch);
  const { agent } = await gateways.serving({
    upstreams: { notes: { url, protocol: 'legacy' } },
    tools: { read: { action: 'use' } },
    ...settings,
  });
  const client = await agent.connect(era, capabilities);
  return client.call('read').catch(({ code, message, data }) => ({ code, message, data }));
}

describe('a link that an upstream sends as an error', () => {
  test('reaches a 2025 client that opens URLs as it is', async () => {
    expect(await errorFor('legacy', OPENS_URLS)).toEqual({
      code: -32042,
      message: 'A key is needed',
      data: { elicitations: [LINK] },
    });
  });

  test.each([
    ['legacy', { elicitation: {} }],
    ['modern', OPENS_URLS],
  ])('reaches a %s client with %j in a sentence', async (era, capabilities) => {
    expect(await errorFor(era, capabilities)).toEqual({
      code: -32600,
      message: `The server needs your user to open ${LINK.url} before you try again`,
    });
  });

  test('is not put in a sentence if it is no URL', async () => {
    const { message } = await errorFor('modern', {}, { link: { ...LINK, url: 'the key page' } });
    expect(message).toBe('The server asked for elicitation by url, but gave no valid link');
  });

  test('is kept back if the settings pass no elicitation', async () => {
    expect(await errorFor('legacy', OPENS_URLS, { client_requests: ['sampling'] })).toEqual({
      code: -32600,
      message: 'The gateway does not pass on elicitation by url',
    });
  });
});

/** A 2025 server whose tools give the link with the id that they are sent, and complete it. */
async function serveLinks() {
  const { server } = new McpServer(
    { name: 'notes', version: '1' },
    { capabilities: { tools: {} } },
  );
  const tools = {
    fail(link) {
      throw new ProtocolError(-32042, 'A key is needed', { elicitations: [link] });
    },
    ask: (params, mcpReq) => mcpReq.send({ method: 'elicitation/create', params }),
    complete: ({ elicitationId }, mcpReq) =>
      mcpReq.notify({ method: COMPLETE, params: { elicitationId } }),
    change: (_, mcpReq) => mcpReq.notify({ method: CHANGED }),
  };
  const names = Object.keys(tools);
  server.setRequestHandler('tools/list', () => ({
    tools: names.map((name) => ({ name, inputSchema: { type: 'object' } })),
  }));
  server.setRequestHandler('tools/call', async ({ params }, { mcpReq }) => {
    await tools[params.name]({ ...LINK, ...params.arguments }, mcpReq);
    return { content: [{ type: 'text', text: 'done' }] };
  });
  const transport = new WebStandardStreamableHTTPServerTransport({
    sessionIdGenerator: randomUUID,
  });
  await server.connect(transport);
  const { url } = await serve((request) => transport.handleRequest(request));
  return { url, tools: Object.fromEntries(names.map((name) => [name, { action: 'use' }])) };
}

/** A client with its GET stream open. It accepts each link, and reads up to a change of the tools. */
async function listening(agent, capabilities) {
  const session = await agent.initialize(capabilities);
  const stream = await agent.fetch(agent.url, { headers: { ...session, ...STREAMS } });
  return {
    async call(name, elicitationId) {
      const params = { name, arguments: { elicitationId } };
      const response = await agent.post(
        { method: 'tools/call', params },
        { ...session, ...STREAMS },
      );
      for await (const { id, method } of messagesOf(response))
        if (method) await agent.post({ id, result: { action: 'accept' } }, session);
    },
    async completed() {
      const ids = [];
      for await (const { method, params } of messagesOf(stream)) {
        if (method === CHANGED) return ids;
        if (method === COMPLETE) ids.push(params.elicitationId);
      }
    },
  };
}

test.each([false, true])(
  'with shared: %s, only the client that was given a link hears that it is complete',
  async (shared) => {
    const { url, tools } = await serveLinks();
    const upstreams = { notes: { url, protocol: 'legacy', shared } };
    const { agent } = await gateways.serving({ upstreams, tools });
    const clients = await Promise.all(
      [OPENS_URLS, OPENS_URLS, {}].map((capabilities) => listening(agent, capabilities)),
    );
    const [first, second, textOnly] = clients;
    await first.call('fail', 'by error');
    await second.call('ask', 'by question');
    await textOnly.call('fail', 'as text');
    for (const id of ['by error', 'by question', 'as text', 'by error', 'never given'])
      await textOnly.call('complete', id);
    await textOnly.call('change');
    expect(await Promise.all(clients.map(({ completed }) => completed()))).toEqual([
      ['by error'],
      ['by question'],
      [],
    ]);
  },
);
