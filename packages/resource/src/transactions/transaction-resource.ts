import {
  Clock,
  DpopVerifier,
  MemoryCache,
  RemoteIssuer,
  TXN_TOKEN,
  type TxnTokenClaims,
} from '@missionbound/oauth/portable';
import { z } from 'zod';
import { checkOptions } from '../diagnostics/check-options.js';
import { IntrospectionSource } from '../mission-state/introspection-source.js';
import type { Access } from '../protection/caller.js';
import type { ProtectedResourceOptions } from '../protection/options.js';
import { ProtectedResource } from '../protection/protected-resource.js';
import { TxnTokenVerifier } from './txn-token-verifier.js';

type ForProofs = 'cache' | 'baseUrl' | 'dpopWindowSeconds' | 'dpopNonces' | 'mtls';
type InEachTier<Options> = Options extends unknown
  ? Omit<Options, ForProofs | 'referenceTokens'>
  : never;

export type TransactionResourceOptions = InEachTier<ProtectedResourceOptions> & {
  /** The `aud` of its Txn-Tokens: the authorization server's `trust_domain`. */
  trustDomain: string;
};

const source = z.custom(
  (given) => ![given].flat().some((one) => one instanceof IntrospectionSource),
  'a Txn-Token cannot be introspected; use Mission Status or events',
);
const optionsSchema = z.object({ trustDomain: z.string().min(1), missionState: source.optional() });

/** A service inside the trust domain. It takes a Txn-Token in place of an access token, and nothing else. */
export class TransactionResource extends ProtectedResource {
  constructor(options: TransactionResourceOptions) {
    checkOptions(optionsSchema, options);
    const { resource, trustDomain, fetch, clock = new Clock() } = options;
    // A Txn-Token comes with no proof, so nothing is ever put in this cache.
    const cache = new MemoryCache(clock);
    super({ ...options, cache });
    this.tokens = new TxnTokenVerifier({
      resource,
      trustDomain,
      clock,
      issuers: this.metadata.authorization_servers.map(
        (issuer) => new RemoteIssuer(issuer, { fetch }),
      ),
      dpop: new DpopVerifier(cache, clock),
    });
  }
}

export type Transaction = Pick<TxnTokenClaims, 'txn' | 'req_wl' | 'rctx' | 'tctx'>;

/** The transaction of a caller that a `TransactionResource` let in. */
export function transactionOf({ claims }: Pick<Access, 'claims'>): Transaction {
  const { txn, req_wl, rctx, tctx } = TXN_TOKEN.claims.parse(claims);
  return { txn, req_wl, rctx, tctx };
}
