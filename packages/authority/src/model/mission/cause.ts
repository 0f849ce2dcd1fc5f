import type { Actor, Initiator, Json } from '@missionbound/core';

/** Who did something to a Mission, and why. */
export interface Cause {
  actor: Actor;
  initiated_by?: Initiator;
  reason?: string;
  /** Evidence is confidential, so it is stored encrypted and the log gets only its id. */
  evidence?: Json;
  evidence_id?: string;
}

const NOBODY: Actor = { client_id: null, sub: null, act: null };

export const BY_SYSTEM: Cause = { actor: NOBODY, initiated_by: 'system' };
export const BY_POLICY: Cause = { actor: NOBODY, initiated_by: 'policy' };

export function byClient(client_id: string, evidence?: Json): Cause {
  return { actor: { ...NOBODY, client_id }, evidence };
}

/** Someone who is signed in at a projection issuer, acting for themselves or for their tenant. */
export interface Person {
  subject: string;
  administrator?: boolean;
}

export function byPerson({ subject, administrator }: Person): Cause {
  return { actor: { ...NOBODY, sub: subject }, initiated_by: administrator ? 'admin' : 'user' };
}
