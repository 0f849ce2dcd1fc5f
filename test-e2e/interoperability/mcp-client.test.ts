import {
  Client,
  CrossAppAccessProvider,
  DpopSession,
  discoverAndRequestJwtAuthGrant,
  StreamableHTTPClientTransport,
  withDpop,
} from '@modelcontextprotocol/client';
import { decodeJwt } from 'jose';
import { expect, onTestFinished, test } from 'vitest';
import { requestAccess, review } from '../clients/expansion.js';
import { bodyOf, send } from '../clients/oauth-client.js';
import { boardPacket } from '../clients/parties.js';
import { useStack } from '../stack/use-stack.js';

let stack;
let parties;
useStack('mas', (...ready) => {
  [stack, parties] = ready;
});

/** An approved Mission whose grant is bound to a key of the SDK's. */
async function missionFor(objects, changes = {}) {
  const session = await DpopSession.create();
  const key = { proof: (htm, htu) => session.buildProof({ htm, htu }) };
  const redemption = await parties.approve(boardPacket({ objects, constraints: [], ...changes }));
  const tokens = bodyOf(await parties.clients.agent.post('token', redemption, key));
  const refresh = { grant_type: 'refresh_token', refresh_token: tokens.refresh_token };
  const moveTo = (mission_id) =>
    parties.clients.agent.post('token', { ...refresh, mission_id }, key);
  return { session, key, moveTo, id: tokens.mission.id, idToken: tokens.id_token };
}

/** From the ID Token on, every request is the SDK's own. */
async function connect({ session, idToken }, api, options = {}) {
  const { agent, agent_at_resource_as: there } = stack.clients;
  const provider = new CrossAppAccessProvider({
    clientId: there.client_id,
    clientSecret: there.client_secret,
    expectedIssuer: stack.resource_as,
    fetchFn: withDpop(session, () => idToken)(fetch),
    async assertion({ authorizationServerUrl, resourceUrl, scope, fetchFn }) {
      const { jwtAuthGrant } = await discoverAndRequestJwtAuthGrant({
        idpUrl: stack.authorization_server,
        idToken,
        scope,
        fetchFn,
        audience: authorizationServerUrl,
        resource: resourceUrl,
        clientId: agent.client_id,
        clientSecret: agent.client_secret,
      });
      return jwtAuthGrant;
    },
  });
  provider.dpop = () => session;

  const client = new Client({ name: 'stock', version: '1' }, options);
  const url = new URL(`${stack.resources[api]}/mcp`);
  await client.connect(new StreamableHTTPClientTransport(url, { authProvider: provider }));
  onTestFinished(() => client.close());
  return { client, token: () => provider.tokens().access_token };
}

const report = (period) => ({ name: 'query_financials', arguments: { period } });

test.each([
  ['legacy', {}],
  ['modern', { versionNegotiation: { mode: 'auto' } }],
])(
  'the stock client calls a tool through the ID-JAG hop until revocation (%s)',
  async (era, options) => {
    const mission = await missionFor(['Q2 financials']);
    const { client, token } = await connect(mission, 'finance', options);
    expect(client.getProtocolEra()).toBe(era);
    expect(decodeJwt(token())).toMatchObject({
      iss: stack.resource_as,
      mission: { id: mission.id },
      cnf: { jkt: mission.session.thumbprint },
    });

    expect((await client.listTools()).tools.map(({ name }) => name)).toEqual(['query_financials']);
    expect(await client.callTool(report('Q2 2026'))).toMatchObject({
      structuredContent: { period: 'Q2 2026', revenue: '1000000.00' },
    });
    expect(await client.callTool(report('Q3 2026'))).toMatchObject({
      isError: true,
      structuredContent: { error_description: expect.stringContaining("'Q3 2026'") },
    });

    await parties.move(mission.id, 'revoke');
    // The 401 sends the client back for another ID-JAG, which is refused in turn.
    await expect
      .poll(() => client.callTool(report('Q2 2026')).catch(String))
      .toMatch(/Token exchange failed: invalid_grant.*revoked/);
  },
);

test('the authorization endpoint that the SDK wants of a Resource AS signs nobody in', async () => {
  const { authorization_endpoint } = parties.clients.agent_at_resource_as.metadata;
  expect(await send(`${authorization_endpoint}?response_type=code`)).toMatchObject({
    status: 400,
    body: { error: 'unsupported_response_type' },
  });
});

const payment = (amount, idempotency_key?) => ({
  name: 'create_payment',
  arguments: { amount, currency: 'USD', idempotency_key },
});

test('the denial of a tool that is not listed can be taken to an expansion', async () => {
  const mission = await missionFor(['Q2 financials']);
  const { client } = await connect(mission, 'finance');
  const { isError, structuredContent: denial } = await client.callTool(payment('5'));
  expect([isError, denial.requestable_objects]).toEqual([true, ['vendor payments']]);

  const request = await requestAccess(denial, mission.key);
  await review(parties.users.member, bodyOf(request).task.links.review);
  const { id } = (await request.outcome()).result.mission;
  const { id_token: idToken } = bodyOf(await mission.moveTo(id));
  const { client: expanded } = await connect({ ...mission, idToken }, 'finance');
  expect(await expanded.callTool(payment('5'))).toMatchObject({
    structuredContent: { amount: '5', currency: 'USD' },
  });
});

test('payments by tool stop at the budget, and a retry pays once', async () => {
  const context = { max_budget: { amount: '25', currency: 'USD' } };
  const { client } = await connect(await missionFor(['vendor payments'], { context }), 'finance');
  const { structuredContent: first } = await client.callTool(payment('20', 'invoice-1'));
  expect(first).toMatchObject({ amount: '20' });
  expect((await client.callTool(payment('20', 'invoice-1'))).structuredContent).toEqual(first);
  expect(await client.callTool(payment('20', 'invoice-2'))).toMatchObject({
    isError: true,
    structuredContent: { mission_constraint: 'max_budget' },
  });
});
