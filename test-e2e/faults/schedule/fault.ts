import type { Replica } from '../cluster/replica.js';
import { WORK } from '../history.js';

/** Ends a fault, once it has shown an effect. That starts nothing but what was killed. */
type Mend = () => Promise<unknown>;

/** Something that befalls a whole role or store. One lasts at a time, so its effects are known. */
export interface Fault {
  name: string;
  /** The roles and stores that it disturbs, which nothing else may disturb meanwhile. */
  touches: string[];
  /** The kinds of request that must be answered 503 while it lasts. */
  refuses?: string[];
  /** The kinds of request that must go on working. */
  serves?: string[];
  /** Whether it keeps events from a service, which must refuse a revoked Mission all the same. */
  blinds?: boolean;
  /** Whether it takes the state authority away, so that past the bound no receiver may permit. */
  silences?: boolean;
  /** Whether the fault takes so long that the short run leaves it out. */
  slow?: boolean;
  /** Whether it strikes between a payment's reservation and its settlement. */
  interruptsPayment?: boolean;
  /** These run before the fault, on either side of a revocation that it would stop. */
  prepare?(): Promise<unknown>;
  afterRevocation?(): Promise<unknown>;
  strike(): Promise<Mend>;
  /** Removes what the cluster had to recover in spite of, once it has. */
  tidy?(): unknown;
}

/** Something that befalls one replica during a fault. The role's other replica carries on. */
export interface Mishap {
  kind: string;
  replica: Replica;
  /** The store that it needs to be working. */
  store?: string;
  /** Whether it lasts as long as the fault. Any other ends by itself, so that it blocks nothing. */
  lasts?: boolean;
  /** How far it puts the state authority's clock ahead of a receiver's, and for how long after. */
  lead?: { ms: number; lingersMs: number };
  strike(): Promise<Mend>;
}

export const EVERYTHING = [...WORK, 'revoke'];
export const BLINDING = { serves: EVERYTHING, blinds: true };
export const except = (kinds: string[]) => EVERYTHING.filter((kind) => !kinds.includes(kind));

export const authorityIn = (roles) =>
  roles['mission-authority'] ? 'mission-authority' : 'authorization-server';
