import { randomUUID } from 'node:crypto';
import { algorithmOf, type SigningKey } from '@missionbound/aauth';
import { JWT_TYPES } from '@missionbound/oauth/portable';
import { SignJWT } from 'jose';
import { z } from 'zod';
import { authenticationOf, type Registration } from '../servers/registration.js';
import type { AgentTokenSource } from './agent-token.js';
import { answerIn } from './errors.js';
import { type NetworkOptions, Peer } from './peer.js';

const answerSchema = z.object({ agent_token: z.string() });

/** Agent tokens from Missionbound's authorization server, for client credentials and a DPoP proof. */
export function providerAt(registration: Registration, network: NetworkOptions): AgentTokenSource {
  const { issuer, client_id } = registration;
  const provider = new Peer('agentProvider', issuer, network);
  const authentication = authenticationOf(registration);

  async function post(key: SigningKey, nonce?: string): Promise<Response> {
    const url = await provider.endpoint('agent_token_endpoint');
    const body = new URLSearchParams();
    const headers = new Headers({ dpop: await proofOf(key, url, nonce) });
    await (await authentication())({ issuer }, { client_id }, body, headers);
    return provider.fetch(url, { method: 'POST', headers, body });
  }

  return async (key) => {
    const first = await post(key);
    const nonce = !first.ok && first.headers.get('dpop-nonce');
    const response = nonce ? await post(key, nonce) : first;
    return (await answerIn(response, answerSchema, issuer)).agent_token;
  };
}

function proofOf({ publicJwk: jwk, privateKey }: SigningKey, htu: string, nonce?: string) {
  // The provider copies the name into the token, and revision 09 knows only EdDSA.
  const alg = algorithmOf(jwk) === 'ES256' ? 'ES256' : 'EdDSA';
  return new SignJWT({ htm: 'POST', htu, nonce, jti: randomUUID() })
    .setProtectedHeader({ alg, typ: JWT_TYPES.dpop, jwk: { ...jwk, alg } })
    .setIssuedAt()
    .sign(privateKey);
}
