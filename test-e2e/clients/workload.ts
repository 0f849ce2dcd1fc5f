import { decodeJwt } from 'jose';
import { bodyOf, newKey } from './oauth-client.js';
import { grantType, tokenType } from './parties.js';

/** The demo workload, behind the docs API. Each step gives the response, refused or not. */
export class Workload {
  static async of(parties, key?) {
    return new Workload(parties, key ?? (await newKey()));
  }

  constructor(
    readonly parties,
    readonly key,
  ) {}

  /** Trades an access token that it received for a Txn-Token. */
  txnToken(subject_token, fields = {}, client = this.parties.clients.workload) {
    return client.post('token', {
      grant_type: grantType('token-exchange'),
      requested_token_type: tokenType('txn_token'),
      audience: this.parties.stack.trust_domain,
      scope: 'documents.read',
      subject_token,
      subject_token_type: tokenType('access_token'),
      ...fields,
    });
  }

  /** Trades a Txn-Token for a grant at the Resource AS. */
  chain(subject_token, fields = {}, by = this.key, client = this.parties.clients.workload) {
    const request = {
      grant_type: grantType('token-exchange'),
      requested_token_type: tokenType('jwt'),
      audience: this.parties.stack.resource_as,
      subject_token,
      subject_token_type: tokenType('txn_token'),
      ...fields,
    };
    return client.post('token', request, by);
  }

  redeem(assertion, fields = {}, by = this.key) {
    const request = { grant_type: grantType('jwt-bearer'), assertion, ...fields };
    return this.parties.clients.workload_at_resource_as.post('token', request, by);
  }

  /** An agent or a sub-agent passes `onward_scope` on, and the workload begins a transaction. */
  async begin(holder, onward_scope = 'signatures.request', fields = {}) {
    const accessToken = tokenOf(await holder.refresh({ onward_scope }));
    const scope = `documents.read ${onward_scope}`;
    return {
      accessToken,
      txnToken: tokenOf(await this.txnToken(accessToken, { scope, ...fields })),
    };
  }

  /** The whole way, and every token on it. It throws at a refusal. */
  async cross(holder, onward_scope?) {
    const begun = await this.begin(holder, onward_scope);
    const grant = tokenOf(await this.chain(begun.txnToken));
    return { ...begun, grant, localToken: tokenOf(await this.redeem(grant)) };
  }
}

export const tokenOf = (response) => bodyOf(response).access_token;

/** The Mission and all the entries of any of our JWTs, wherever its kind keeps them. */
export function carriedBy(token) {
  const claims = decodeJwt(token);
  const {
    mission,
    authorization_details = [],
    onward_authorization_details = [],
  } = claims.tctx ?? claims.txn_claims ?? claims;
  return { mission, entries: [...authorization_details, ...onward_authorization_details] };
}
