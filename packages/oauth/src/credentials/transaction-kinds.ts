import {
  authorizationDetailSchema,
  jsonObjectSchema,
  missionClaimSchema,
} from '@missionbound/core/portable';
import { z } from 'zod';
import type { JwtKind } from '../jwt/verify-jwt.js';
import { JWT_TYPES } from '../protocol/identifiers.js';
import { credentialSchema, type IdJagClaims, idJagSchema } from './kinds.js';
import { confirmationSchema } from './sender.js';

const text = z.string().min(1);
const entries = z.array(authorizationDetailSchema);

const txnTokenSchema = z.object({
  ...credentialSchema.pick({
    iss: true,
    sub: true,
    client_id: true,
    jti: true,
    iat: true,
    exp: true,
    act: true,
    act_chain_digest: true,
    auth_time: true,
    acr: true,
    amr: true,
    needs_decision: true,
  }).shape,
  aud: text,
  txn: text,
  req_wl: text,
  scope: text,
  tenant: text,
  grant_id: text,
  rctx: jsonObjectSchema.optional(),
  tctx: z.object({
    mission: missionClaimSchema,
    /** What may be done inside the trust domain, and what may be taken to another. */
    authorization_details: entries,
    onward_authorization_details: entries.optional(),
    /**
     * The access token that began the transaction. Revoking it, or evicting its key, ends this
     * Txn-Token.
     */
    access_token: z.object({ jti: text, cnf: confirmationSchema }),
    request_details: jsonObjectSchema.optional(),
  }),
});
export type TxnTokenClaims = z.infer<typeof txnTokenSchema>;

/** A Transaction Token with a Mission in its `tctx`. */
export const TXN_TOKEN: JwtKind<TxnTokenClaims> = {
  name: 'Txn-Token',
  typ: JWT_TYPES.txnToken,
  claims: txnTokenSchema,
};

/** A chaining grant, read into the shape of a Mission-bound ID-JAG so that one set of checks serves both. */
export const TXN_CHAIN: JwtKind<IdJagClaims> = {
  name: 'chaining grant',
  typ: JWT_TYPES.txnChain,
  claims: idJagSchema
    .extend({
      txn: text,
      txn_claims: z.object({ mission: missionClaimSchema, authorization_details: entries }),
    })
    .transform(({ txn_claims, ...claims }) => ({
      ...claims,
      ...txn_claims,
      foreign_authorization_details: undefined,
    })),
};

/** The `txn` claim (RFC 8417 §2.2), which a chaining grant always has and any other grant may. */
export const transactionIdOf = ({ txn }: IdJagClaims) => text.safeParse(txn).data;
