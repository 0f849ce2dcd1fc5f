import { generateKeyPairSync } from 'node:crypto';
import { inspect } from 'node:util';
import { authorityHash, sha256 } from '@missionbound/core';
import { decodeProtectedHeader } from 'jose';
import { describe, expect, it } from 'vitest';
import { failureOf, formOf, INTENT, refusal, sentTo, startPeers } from '../agent.fixture.js';
import { MissionDeniedError, UnavailableError } from '../index.js';

const X25519 = generateKeyPairSync('x25519').privateKey.export({ format: 'jwk' });

describe('proposing', () => {
  it('pushes the intent, and redeems the code with the same key and the PKCE verifier', async () => {
    const { agent, as, first, pushed, callback } = await startPeers();
    const proposal = await agent.propose(INTENT);
    const mission = await proposal.complete(callback());

    const [[par], [token]] = [sentTo(as, '/par'), sentTo(as, '/token')];
    expect(proposal.approvalUrl).toContain(`${as.issuer}/authorize?request_uri=`);
    expect(JSON.parse(pushed().mission_intent)).toEqual(INTENT);
    expect(pushed().state).toBe(proposal.state);
    expect(sha256(formOf(token).code_verifier)).toBe(pushed().code_challenge);
    expect(decodeProtectedHeader(token.headers.dpop)).toEqual(
      decodeProtectedHeader(par.headers.dpop),
    );
    expect(mission).toMatchObject({ id: 'msn_1', authority: first.authorization_details });
    expect(inspect([agent, proposal, mission], { depth: 9 })).not.toMatch(/refresh-1|'home'/);
  });

  it('completes from the path and query that a server behind a proxy sees', async () => {
    const redirect_uri = 'https://agent.example/app/callback';
    const { agent, as, callback } = await startPeers({ redirect_uri });
    await (await agent.propose(INTENT)).complete(`/callback${new URL(callback()).search}`);
    expect(formOf(sentTo(as, '/token')[0]).redirect_uri).toBe(redirect_uri);
  });

  it('reports a denial by its own type', async () => {
    const { agent, callback } = await startPeers();
    const proposal = await agent.propose(INTENT);
    await expect(proposal.complete(callback({ error: 'access_denied' }))).rejects.toThrow(
      MissionDeniedError,
    );
  });

  it.each(['state', 'iss'])('sends no code that came with a foreign %s', async (name) => {
    const { agent, as, callback } = await startPeers();
    const proposal = await agent.propose(INTENT);
    const error = await failureOf(proposal.complete(callback({ code: 'c', [name]: 'other' })));
    expect(error).toMatchObject({ code: 'invalid_response', message: expect.stringMatching(name) });
    expect(sentTo(as, '/token')).toEqual([]);
  });

  it('refuses authority that does not match authority_hash', async () => {
    const { first, approve } = await startPeers();
    first.authorization_details[0].actions.push('delete');
    expect(await failureOf(approve())).toMatchObject({ code: 'authority_hash_mismatch' });
  });

  it('hashes the entries as they were sent', async () => {
    const { first, approve } = await startPeers();
    delete first.authorization_details[0].constraints;
    first.mission.authority_hash = authorityHash(first.authorization_details);
    expect((await approve()).authorityHash).toBe(first.mission.authority_hash);
  });

  it('refuses tokens from a server that ignored the intent', async () => {
    const { first, approve } = await startPeers();
    delete first.mission;
    await expect(approve()).rejects.toThrow('it has no valid mission');
  });

  it("passes on the server's code and reason", async () => {
    const { agent, as } = await startPeers();
    as.routes.set('/par', () => refusal('invalid_request'));
    expect(await failureOf(agent.propose(INTENT))).toMatchObject({
      name: 'AgentError',
      code: 'invalid_request',
      message: 'Because of invalid_request',
      server: as.issuer,
    });
  });

  it('discovers the server again after an outage', async () => {
    const { agent, as, approve } = await startPeers();
    const path = '/.well-known/oauth-authorization-server';
    as.routes.set(path, () => new Response(null, { status: 502 }));
    await expect(agent.propose(INTENT)).rejects.toThrow(UnavailableError);
    as.routes.delete(path);
    expect((await approve()).id).toBe('msn_1');
  });

  it.each([
    [{ issuer: 'http://as.example' }, 'must be an https URL'],
    [{ client_secret: undefined }, 'needs a client_id and a client_secret'],
    [{ token_endpoint_auth_method: 'none' }, 'no credentials for none'],
    [{ client_secret: undefined, private_key: { kty: 'EC' } }, 'a private_key that can sign'],
    [{ client_secret: undefined, private_key: X25519 }, 'can sign: the key is X25519'],
    [
      { instance_issuer: { iss: 'https://agent.example', jwk: X25519 } },
      'can sign: the key is X25519',
    ],
    [{ redirect_uri: 'https://agent.example/?a=1' }, 'no query'],
  ])('refuses the options %j', async (options, reason) => {
    await expect(startPeers(options)).rejects.toThrow(reason);
  });
});

describe('approval on loopback', () => {
  it('waits past stray requests for the callback, then stops listening', async () => {
    const { agent, callback } = await startPeers();
    let page;
    const mission = await agent.requestApproval(INTENT, async () => {
      expect((await fetch(callback({ code: 'forged', state: 'guess' }))).status).toBe(404);
      page = fetch(callback()).then((response) => response.text());
    });
    expect(mission.id).toBe('msn_1');
    expect(await page).toMatch(/^Approved/);
    await expect(fetch(callback())).rejects.toThrow('fetch failed');
  });

  it('rejects on a denial', async () => {
    const { agent, callback } = await startPeers();
    const deny = () => fetch(callback({ error: 'access_denied' }));
    await expect(agent.requestApproval(INTENT, deny)).rejects.toThrow(MissionDeniedError);
  });

  it('ends when the caller aborts, or cannot show the link', async () => {
    const { agent } = await startPeers();
    const controller = new AbortController();
    const abort = () => controller.abort(new Error('Enough'));
    await expect(agent.requestApproval(INTENT, abort, controller)).rejects.toThrow('Enough');
    const fail = () => Promise.reject(new Error('No browser'));
    await expect(agent.requestApproval(INTENT, fail)).rejects.toThrow('No browser');
  });

  it('needs a loopback redirect', async () => {
    const { agent } = await startPeers({ redirect_uri: 'https://agent.example/callback' });
    await expect(agent.requestApproval(INTENT, () => {})).rejects.toThrow('on loopback');
  });
});
