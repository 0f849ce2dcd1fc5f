import * as openid from 'openid-client';
import { AgentError } from '../errors/errors.js';
import type { Mission } from '../mission/mission.js';
import { denialOf, explain, type RefusalFields, refusalBehind } from '../servers/explain.js';
import { Pace, Poll } from '../waiting/poll.js';
import type { GrantRequest } from './grant-request.js';
import type { SavedPace } from './saved-proposal.js';

// CIBA §7.3 and §11 give these two values.
const DEFAULT_INTERVAL_SECONDS = 5;
const SLOW_DOWN_SECONDS = 5;
const PENDING = ['authorization_pending', 'interaction_required', 'slow_down'];

interface PolledGrant extends SavedPace {
  grantType: string;
  /** The parameters of the next poll, given the answer to the last one if there was any. */
  parameters(last: RefusalFields | undefined): Record<string, string>;
  /** The nonce of the authorization request, which the ID Token must repeat. */
  nonce?: string;
}

/** Polls the token endpoint, as deferred code and CIBA both do, until someone has decided. */
export function pollForTokens(grantRequest: GrantRequest, grant: PolledGrant): Poll<Mission> {
  const { issuer, client, proofs } = grantRequest;
  const { grantType, expires_at } = grant;
  let { interval = DEFAULT_INTERVAL_SECONDS } = grant;
  let parameters = grant.parameters(undefined);
  const pace = new Pace(interval * 1000, expires_at);

  return new Poll(async () => {
    try {
      const call = openid.genericGrantRequest(client, grantType, parameters, proofs);
      return await grantRequest.start(await explain(issuer, call), grant.nonce);
    } catch (error) {
      const answer = refusalBehind(error);
      // A code that has been revoked is unknown to its server, which cannot say why.
      if (grantRequest.isWithdrawn() && answer.error === 'invalid_grant') {
        throw new AgentError('request_cancelled', 'The agent withdrew its request', {
          server: issuer,
        });
      }
      const denial = denialOf(issuer, answer);
      if (denial) throw denial;
      if (answer.clarification_handle || !PENDING.includes(answer.error ?? '')) throw error;

      parameters = grant.parameters(answer);
      if (answer.error === 'slow_down') interval += SLOW_DOWN_SECONDS;
      pace.atLeast(Math.max(interval, answer.interval ?? 0) * 1000);
      if (answer.expires_in) pace.expiresAt = Date.now() + answer.expires_in * 1000;
      return undefined;
    }
  }, pace);
}
