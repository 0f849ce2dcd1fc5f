import { describe, expect, it } from 'vitest';
import { sentTo, startPeer, startPeers } from '../agent.fixture.js';

const END = '2099-01-01T00:00:00Z';
const purpose = (constraints = {}, members = {}) => ({
  kind: 'urn:example:packet',
  id: 'inv-1',
  constraints: { expires_at: END, delegation_depth: 1, ...constraints },
  ...members,
});
const tenant = { id: 'acme' };
const REQUEST = { contexts: { tenant, purpose: purpose({}, { display: { title: 'Packet' } }) } };

/** Approves `REQUEST` at a server whose ID Token has these contexts. */
async function approveWith(contexts, claims = {}, signer = undefined) {
  const { agent, as, first, issue, pushed, callback } = await startPeers();
  as.metadata.id_token_signing_alg_values_supported = ['ES256'];
  const proposal = await agent.propose(undefined, { clientContext: REQUEST });
  const id_token = await (signer ?? as).sign('JWT', {
    iss: as.issuer,
    sub: 'user',
    aud: 'agent',
    nonce: pushed().nonce,
    client_context: contexts && { contexts },
    ...claims,
  });
  as.routes.set('/token', () => issue({ ...first, id_token }));
  return proposal.complete(callback());
}

describe('the applied client_context', () => {
  it('may lack display, end earlier, and have a type that is not known', async () => {
    const applied = { tenant, purpose: purpose({ expires_at: '2099-01-01T00:59:59+01:00' }) };
    expect((await approveWith({ ...applied, weather: {} })).clientContext).toEqual(applied);
  });

  it.each([
    ['no claim', undefined, 'missing'],
    ['no purpose', { tenant }, 'missing'],
    ['another tenant', { tenant: { id: 'other' }, purpose: purpose() }, 'changed'],
    ['another kind', { tenant, purpose: purpose({}, { kind: 'urn:example:pay' }) }, 'changed'],
    [
      'a later end',
      { tenant, purpose: purpose({ expires_at: '2099-01-01T00:00:01Z' }) },
      'changed',
    ],
    ['no end', { tenant, purpose: purpose({ expires_at: undefined }) }, 'changed'],
    ['a dropped bound', { tenant, purpose: purpose({ delegation_depth: undefined }) }, 'changed'],
    ['an unknown bound', { tenant, purpose: purpose({ max_cost: 1 }) }, 'changed'],
  ])('is refused with %s', async (_, contexts, fault) => {
    await expect(approveWith(contexts)).rejects.toMatchObject({
      name: 'ClientContextError',
      code: `client_context_${fault}`,
    });
  });

  it("counts only in an ID Token with this request's nonce and the issuer's signature", async () => {
    const applied = { tenant, purpose: purpose() };
    await expect(approveWith(applied, { nonce: 'other' })).rejects.toThrow('nonce');
    await expect(approveWith(applied, {}, await startPeer())).rejects.toThrow('verification key');
  });
});

it.each([
  [{ type: 'weather' }, 'unsupported_client_context_type'],
  [{ contexts: {} }, 'invalid_client_context'],
  [{ type: 'purpose', ...purpose({}, { ticket: 7 }) }, 'invalid_client_context_value'],
])('the client_context %j is never sent', async (clientContext, code) => {
  const { agent, as } = await startPeers();
  await expect(agent.propose(undefined, { clientContext })).rejects.toMatchObject({ code });
  expect(sentTo(as, '/par')).toEqual([]);
});
