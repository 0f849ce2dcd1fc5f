import { sourceDigest } from '@missionbound/core';
import { TestIssuer } from '@missionbound/oauth/testing';
import { Client, StreamableHTTPClientTransport } from '@modelcontextprotocol/client';
import { afterAll, describe, expect, test } from 'vitest';
import { bodyOf, call, sha256 } from '../clients/oauth-client.js';
import { boardPacket } from '../clients/parties.js';
import { refusal } from '../clients/refusal.js';
import { useStack } from '../stack/use-stack.js';

const REPORTS = boardPacket({ objects: ['board materials', 'Q2 financials'] });

describe('delegated validation between the demo roles', () => {
  let stack;
  let parties;
  let consumer;
  let finance;
  let source;
  afterAll(() => consumer.stop());
  useStack(
    'mas',
    async (...ready) => {
      [stack, parties] = ready;
      const source_digest = sourceDigest(await toolAsAnAgentSeesIt());
      const operation_ref = 'mcp:tool/query_financials';
      source = { source_uri: `${finance}/mcp`, operation_ref, source_digest };
    },
    async ({ 'resource-as': own }, { resources }) => {
      ({ finance } = resources);
      consumer = await TestIssuer.start();
      const { consumers } = own.delegated_validation;
      consumers.push({ ...consumers[0], issuer: consumer.issuer, resources: [finance] });
      consumers[1].agents = ['agent'];
      const local = own.resources.find(({ resource }) => resource === finance);
      local.mcp.tools.withdrawn_tool = 'query_financials';
      local.mcp.deprecated = ['create_payment'];
      local.constraints = { geo_bounds: { allow: ['US'] } };
    },
  );

  async function toolAsAnAgentSeesIt() {
    const { idJag, redeem, key } = await parties.mission(REPORTS);
    const { access_token } = bodyOf(await redeem(bodyOf(await idJag()).access_token));
    const signed = async (url, init) => {
      const headers = new Headers(init.headers);
      headers.set('authorization', `DPoP ${access_token}`);
      headers.set('dpop', await key.proof(init.method, `${url}`, { ath: sha256(access_token) }));
      return fetch(url, { ...init, headers });
    };
    const client = new Client({ name: 'shaper', version: '1' });
    await client.connect(
      new StreamableHTTPClientTransport(new URL(`${finance}/mcp`), { fetch: signed }),
    );
    const { tools } = await client.listTools();
    await client.close();
    return tools.find(({ name }) => name === 'query_financials');
  }

  const hinting = (changes?) => ({
    authorization_details: JSON.stringify([
      { type: 'resource_access', resource: stack.resources.docs },
      { type: 'resource_access', resource: finance, ...source, ...changes },
    ]),
  });
  const record = async (id) => bodyOf(await parties.api('GET', `/missions/${id}`));
  const ask = async (entry?, changes?, claims?, typ = 'validation-consumer+jwt') => {
    const candidate = { type: 'resource_access', resource: finance, actions: ['query_financials'] };
    const json = {
      consumer_issuer: consumer.issuer,
      tenant: 'example-corp',
      client_id: 'agent',
      candidate_authority: [{ ...candidate, ...source, ...entry }],
      ...changes,
    };
    const assertion = await consumer.sign(typ, { aud: stack.resource_as, ...claims });
    const endpoint = `${stack.resource_as}/mission/validate-authority`;
    return call(endpoint, assertion, { method: 'POST', json });
  };

  test('commits to what the Resource AS added, and keeps its validation_id', async () => {
    const { id, tokens } = await parties.mission(REPORTS, { fields: hinting() });
    expect(tokens.authorization_details).toContainEqual({
      type: 'resource_access',
      resource: finance,
      actions: ['query_financials'],
      constraints: { period: 'Q2 2026', geo_bounds: { allow: ['US'] } },
    });
    expect((await record(id)).derivation.validations).toMatchObject([
      {
        issuer: stack.resource_as,
        validation_id: expect.stringMatching(/^val_/),
        validated_authority: [{ source_digest: source.source_digest }],
      },
    ]);
  });

  test('leaves out a tool that has drifted, and tells the user why', async () => {
    const pushed = await parties.push(REPORTS, hinting({ source_digest: 'sha256:older' }));
    const page = await parties.users.member.visit(pushed.url);
    expect(page.text).toMatch(/Refused by Finance: Read financial reports.*source drift/);
    expect(page.text).not.toContain('only the period');
  });

  test.each([
    ['unknown_source', { source_uri: 'https://elsewhere.example/mcp' }],
    ['operation_not_found', { operation_ref: 'mcp:tool/withdrawn_tool' }],
    ['operation_mismatch', { operation_ref: 'mcp:tool/create_payment' }],
    [
      'operation_deprecated',
      { operation_ref: 'mcp:tool/create_payment', actions: ['payments.create'] },
    ],
    ['action_not_offered', { actions: ['ledger.erase'] }],
    ['unsupported_type', { type: 'payment_initiation' }],
    ['unenforceable_constraint', { constraints: { mood: 'calm' } }],
    ['constraint_conflict', { constraints: { geo_bounds: { allow: ['DE'] } } }],
    ['not_authorized', { resource: 'https://elsewhere.example' }],
    ['not_authorized', {}, { tenant: 'other-corp' }],
    ['not_authorized', {}, { client_id: 'stranger' }],
  ])('refuses as %s: %j %j', async (reason, entry, changes?) => {
    expect(bodyOf(await ask(entry, changes))).toMatchObject({
      validated_authority: [],
      refused: [{ ...entry, reason }],
    });
  });

  test('answers only a registered consumer, for itself', async () => {
    const versioned = { operation_ref: 'mcp:tool/query_financials@v1.2' };
    expect(bodyOf(await ask(versioned)).refused).toEqual([]);
    const unauthenticated = (cause) => refusal('invalid_token', cause, { status: 401 });
    for (const [claims, cause] of [
      [{ iss: 'https://stranger.example' }, /not trusted/],
      [{ iss: stack.mission_authority }, /unknown key/],
      [{ aud: finance }, /another audience/],
      [{ exp: Date.now() }, /must expire within/],
    ]) {
      expect(await ask({}, {}, claims)).toMatchObject(unauthenticated(cause));
    }
    expect(await ask({}, {}, {}, 'at+jwt')).toMatchObject(unauthenticated(/typ/));
    expect(await ask({}, { consumer_issuer: stack.mission_authority })).toMatchObject(
      refusal('invalid_request', /consumer_issuer/),
    );
  });

  test('reports drift to the user, where that is the declared policy', async () => {
    await stack.reconfigure('resource-as', (own) => {
      own.delegated_validation.on_drift = 'report';
    });
    const fields = hinting({ source_digest: 'sha256:older' });
    const { id, tokens } = await parties.mission(REPORTS, { fields });
    expect(tokens.authorization_details.map(({ resource }) => resource)).toContain(finance);
    expect((await record(id)).disclosure.notices.map(({ code }) => code)).toContain('source_drift');
  });

  test('needs the Resource AS only for a proposal that names a source', async () => {
    await stack.services['resource-as'].stop();
    expect((await parties.push(REPORTS)).status).toBe(201);
    expect(await parties.push(REPORTS, hinting())).toMatchObject(
      refusal('temporarily_unavailable', /cannot be reached/, { status: 503 }),
    );
    await stack.services['resource-as'].start();
  });
});
