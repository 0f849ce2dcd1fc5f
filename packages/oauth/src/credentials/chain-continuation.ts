import { missionClaimSchema } from '@missionbound/core/portable';
import { z } from 'zod';
import type { JwtKind } from '../jwt/verify-jwt.js';
import { JWT_TYPES } from '../protocol/identifiers.js';
import { actorChainSchema } from './actor-chain.js';
import { confirmationSchema } from './sender.js';

const text = z.string().min(1);

/** What an ID-JAG adds for a chain authority, which repeats it in each assertion. */
export const continuationClaimsSchema = z.object({
  /** An opaque handle, with which the IdP finds the grant that it gave the chain authority. */
  chain_handle: text,
  authority_hash: text,
});
export type ContinuationClaims = z.infer<typeof continuationClaimsSchema>;

const claimsSchema = continuationClaimsSchema.extend({
  iss: text,
  aud: z.union([text, z.tuple([text])]),
  jti: text,
  iat: z.int(),
  exp: z.int(),
  mission: missionClaimSchema,
  auth_time: z.number().optional(),
  acr: text.optional(),
  amr: z.array(text).optional(),
  act: actorChainSchema,
  resource: z.union([text, z.array(text).min(1)]),
  scope: text,
  cnf: confirmationSchema,
});
export type ChainContinuationClaims = z.infer<typeof claimsSchema>;

/**
 * A chain authority's statement that a service was called under a Mission. It grants nothing
 * itself.
 */
export const CHAIN_CONTINUATION: JwtKind<ChainContinuationClaims> = {
  name: 'continuation assertion',
  typ: JWT_TYPES.chainContinuation,
  claims: claimsSchema,
};

export const CHAIN_CONTINUATION_MAX_SECONDS = 120;
