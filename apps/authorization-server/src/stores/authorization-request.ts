import { type ClientContext } from '@missionbound/core';
import { type Access } from '../clients/access.js';
import { type OwnDetail } from '../clients/own-details.js';

/** Where the answer goes. Nothing is sent there before it has matched the registration. */
export interface ReturnAddress {
  redirect_uri: string;
  state?: string;
}

/** What the protocol checks leave of a request, before it is known what it asks for. */
export interface CheckedRequest extends ReturnAddress {
  client_id: string;
  code_challenge: string;
  dpop_jkt?: string;
  openid: boolean;
  nonce?: string;
  /** From `prompt=login` or `max_age`: a sign-in before this time (in ms) is too old. */
  signed_in_after?: number;
  /** From `prompt=none`: no page may be shown. */
  silent: boolean;
  /** The sign-in must reach one of these. */
  acr_values?: string[];
  /** From `prompt=select_account`. */
  select_account?: boolean;
  login_hint?: string;
  /** From `id_token_hint` or `actor.sub`: the only user who may answer. */
  subject?: string;
}

export interface AuthorizationRequest extends CheckedRequest {
  mission_id: string | null;
  /** Names it among the requests that wait for its Mission's approval. */
  proposal_id?: string;
  /** That of the approval when it was made. */
  round?: number;
  /** Its Mission runs already, and the user only signs in again for it. */
  reauthenticates?: boolean;
  /** Empty under a Mission. */
  access: Access;
  details?: OwnDetail[];
  /** Its `client_context`, less the purpose. */
  context?: ClientContext;
}
