import {
  canonicalJson,
  isJsonObject,
  type Json,
  type JsonObject,
  jsonDigest,
  LIMITS,
} from '@missionbound/core/portable';
import { z } from 'zod';
import { type Confirmation, confirmationSchema, keyOf } from './sender.js';

/** RFC 8693 §4.1: the newest actor, with those before it nested inside. */
export type ActorChain = JsonObject;

/** One actor, without those before it. */
export type Hop = { iss?: string; sub: string; sub_profile?: string; cnf?: Confirmation };

/** The actors of a chain as a list, newest first. */
export function flattenChain(chain: Json | undefined): JsonObject[] {
  const hops: JsonObject[] = [];
  for (let rest = chain; isJsonObject(rest); rest = rest.act) {
    const { act: _earlier, ...hop } = rest;
    hops.push(hop);
  }
  return hops;
}

/** A lone surrogate or 1e999 has no canonical text, so no eviction could name such a chain. */
function hasDigest(chain: ActorChain): boolean {
  try {
    canonicalJson(chain);
    return true;
  } catch {
    return false;
  }
}

export const actorChainSchema = z.custom<ActorChain>((value) => {
  let depth = 0;
  for (let rest = value; rest !== undefined; rest = rest.act) {
    if (!isJsonObject(rest) || typeof rest.sub !== 'string' || ++depth > LIMITS.actorsInChain)
      return false;
  }
  return depth > 0 && hasDigest(value as ActorChain);
}, `expected a chain of at most ${LIMITS.actorsInChain} actors, each with a sub`);

export function extendChain(chain: ActorChain | undefined, hop: Hop): ActorChain {
  return JSON.parse(JSON.stringify({ ...hop, act: chain }));
}

/**
 * The hop for a service, under the name that `server` knows it by. It records the caller's key, so
 * that evicting one of an agent's keys ends only the chains that began with that key.
 */
export function serviceHop(server: string, clientId: string, cnf: Confirmation, caller: string) {
  return { iss: server, sub: clientId, sub_profile: 'service', cnf, received_from: caller };
}

/**
 * Whether the newest actor is a service. `sub_profile` is no proof, as an instance assertion may
 * set it to anything.
 */
export const isService = (chain: ActorChain | undefined) => chain?.received_from !== undefined;

export const chainDigest = (chain: ActorChain): string => jsonDigest(chain);

/** A token's actor claims: either the whole chain, or the newest actor and the chain's digest. */
export interface ChainClaims {
  act?: ActorChain;
  act_chain_digest?: string;
}

export function chainClaims(act: ActorChain | undefined, inlineDepth: number): ChainClaims {
  const hops = flattenChain(act);
  return act && hops.length > inlineDepth
    ? { act: hops[0], act_chain_digest: chainDigest(act) }
    : { act };
}

/** Whether a chain that was looked up matches a token's newest actor and digest. */
export function isChainOf(chain: ActorChain, { act, act_chain_digest }: ChainClaims): boolean {
  const [newest, claimed] = [chain, act].map((one) => jsonDigest(flattenChain(one)[0] ?? null));
  return chainDigest(chain) === act_chain_digest && newest === claimed;
}

export function keyOfHop({ cnf }: JsonObject): string | undefined {
  return keyOf(confirmationSchema.safeParse(cnf).data);
}

/** The keys and the chain digest to look for in a list of evictions. */
export function evictionNames({
  cnf,
  act,
  act_chain_digest,
}: ChainClaims & { cnf?: Confirmation }): string[] {
  const names = [
    keyOf(cnf),
    act_chain_digest ?? (act && chainDigest(act)),
    ...flattenChain(act).map(keyOfHop),
  ];
  return [...new Set(names.filter((name) => name !== undefined))];
}
