import type { Call } from '@missionbound/authority-client';
import type { AuthorityRequest } from '@missionbound/core';
import type { ActorChain, Confirmation, TokenRequest } from '@missionbound/oauth';
import type { Client } from '../settings/client.js';
import type { UserGrant } from '../stores/grant-store.js';
import { type SaveOnSpend } from '../stores/single-use.js';

/** A request for a credential of any kind: who asks, under which grant, and for whom. */
export interface IssueRequest {
  request: TokenRequest<Client>;
  grant: UserGrant;
  /** The grant's agent, if another client asks. The gate then applies the agent's registration. */
  owner?: Client;
  narrowing: AuthorityRequest;
  /** The token that the credential is made from, which it may neither exceed nor outlive. */
  parent?: Call<'derive'>['parent'];
  /** Set if the request's key is new to the grant or to the Mission. */
  newKey?: Call<'derive'>['new_key'];
  /** Who will hold the credential, if not the agent itself. */
  act?: ActorChain;
  /** Set if the outermost actor is new. The credential is bound to its `cnf`. */
  hop?: NonNullable<Call<'derive'>['hop']> & { cnf: Confirmation };
  /** Set if the request spends an assertion. */
  saveOnSpend?: SaveOnSpend;
}
