import { OAuthError } from '@missionbound/oauth';
import type { Server } from '@modelcontextprotocol/server';
import { answerCall } from './call.js';
import type { Exchange } from './exchange.js';
import type { GatewayServer } from './server.js';
import { ToolCall } from './tool-call.js';

/** Gives a server the handlers for all that the endpoint offers. */
export async function addHandlers(gateway: GatewayServer, exchange: Exchange) {
  const { server } = gateway;
  const { prompts, resources, completions } = server.getCapabilities();
  const { offers } = exchange.parts;
  server.setRequestHandler('tools/list', (_, { mcpReq }) =>
    exchange.read(async (caller) => ({ tools: await offers.tools.list(caller, mcpReq.signal) })),
  );
  if (exchange.message.method === 'tools/call') await addToolCall(gateway, exchange);
  if (prompts) addPrompts(server, exchange);
  if (resources) addResources(server, exchange);
  if (completions) {
    server.setRequestHandler('completion/complete', ({ params }, { mcpReq }) =>
      exchange.read((caller) => offers.complete(params, caller, mcpReq.signal)),
    );
  }
  addSessionRequests(server, exchange);
}

async function addToolCall(gateway: GatewayServer, exchange: Exchange) {
  const call = new ToolCall(gateway, exchange);
  await call.lookUpEarly();
  gateway.server.setRequestHandler('tools/call', ({ params }, context) =>
    exchange.handle(
      () => call.answer(params.arguments, context),
      (error) => call.refuse(error),
    ),
  );
}

function addPrompts(server: Server, exchange: Exchange): void {
  const { prompts } = exchange.parts.offers;
  server.setRequestHandler('prompts/list', ({ params }, { mcpReq: { signal } }) =>
    exchange.read(async (caller) => {
      const { items, ...more } = await prompts.list(caller, { cursor: params?.cursor, signal });
      return { prompts: items, ...more };
    }),
  );
  server.setRequestHandler('prompts/get', ({ method, params }, context) =>
    exchange.handle(() =>
      answerCall(exchange, server, context, {
        asked: [method, params.name, params.arguments],
        prepare: (signal) => prompts.prepare(params, exchange.sender.caller, signal),
      }),
    ),
  );
}

function addResources(server: Server, exchange: Exchange): void {
  const { resources } = exchange.parts.offers;
  server.setRequestHandler('resources/list', ({ params }, { mcpReq: { signal } }) =>
    exchange.read(async (caller) => {
      const { items, ...more } = await resources.list(caller, { cursor: params?.cursor, signal });
      return { resources: items, ...more };
    }),
  );
  server.setRequestHandler('resources/templates/list', ({ params }, { mcpReq: { signal } }) =>
    exchange.read(async (caller) => {
      const page = { cursor: params?.cursor, signal };
      const { items, ...more } = await resources.listTemplates(caller, page);
      return { resourceTemplates: items, ...more };
    }),
  );
  server.setRequestHandler('resources/read', ({ method, params: { uri } }, context) =>
    exchange.handle(() =>
      answerCall(exchange, server, context, {
        asked: [method, uri],
        prepare: (signal) => resources.prepare(uri, exchange.sender.caller, signal),
      }),
    ),
  );
}

/** Revision 2026-07-28 has none of these, and the SDK refuses them there. */
function addSessionRequests(server: Server, exchange: Exchange): void {
  const { sessionStreams: streams } = exchange.parts;
  const { caller, session } = exchange.sender;
  const inSession = (work: (own: NonNullable<typeof session>) => Promise<void>) =>
    exchange.handle(async () => {
      if (!session) throw new OAuthError('invalid_request', 'Send the Mcp-Session-Id with this');
      await work(session);
      return {};
    });
  server.setRequestHandler('logging/setLevel', ({ params }) =>
    inSession((own) => streams.change(caller, own, () => ({ logLevel: params.level }))),
  );
  if (!server.getCapabilities().resources) return;
  server.setRequestHandler('resources/subscribe', ({ params }) =>
    inSession((own) => streams.subscribe(exchange.judgement, own, params.uri)),
  );
  server.setRequestHandler('resources/unsubscribe', ({ params }) =>
    inSession((own) =>
      streams.change(caller, own, ({ subscriptions }) => ({
        subscriptions: subscriptions.filter((uri) => uri !== params.uri),
      })),
    ),
  );
}
