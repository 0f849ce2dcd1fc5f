import { randomId } from '@missionbound/oauth/portable';
import type { JWK, JWTPayload } from 'jose';
import type { MissionReference } from '../headers/mission.js';
import { DWK } from '../protocol/identifiers.js';
import { AGENT_TOKEN, AUTH_TOKEN, RESOURCE_TOKEN } from './kinds.js';

/** Signs as one issuer, and adds `iss`. The platform's `KeyRing` implements it. */
export interface TokenSigner {
  sign(typ: string, claims: JWTPayload): Promise<string>;
}

type Lifetime = { iat: number; exp: number; jti?: string };
type Bound = { cnf: { jwk: JWK } };
type Grant = { aud: string; agent: string; mission?: MissionReference };

const sign = (signer: TokenSigner, typ: string, dwk: string, claims: Lifetime) =>
  signer.sign(typ, { ...claims, dwk, jti: claims.jti ?? randomId('aa') });

export function issueAgentToken(
  signer: TokenSigner,
  claims: Lifetime & Bound & { sub: string; ps?: string; parent_agent?: string },
): Promise<string> {
  return sign(signer, AGENT_TOKEN.typ, DWK.agentProvider, claims);
}

export function issueResourceToken(
  signer: TokenSigner,
  claims: Lifetime & Grant & { agent_jkt: string; scope: string },
): Promise<string> {
  return sign(signer, RESOURCE_TOKEN.typ, DWK.resource, claims);
}

export function issueAuthToken(
  signer: TokenSigner,
  party: 'accessServer' | 'personServer',
  claims: Lifetime &
    Bound &
    Grant & { scope: string; sub?: string; tenant?: string; act?: { agent: string } },
): Promise<string> {
  return sign(signer, AUTH_TOKEN.typ, DWK[party], claims);
}
