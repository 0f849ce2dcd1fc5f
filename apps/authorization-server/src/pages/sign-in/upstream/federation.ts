import { epochSeconds } from '@missionbound/core';
import { Clock, OAuthError, randomSecret } from '@missionbound/oauth';
import { Injectable } from '@nestjs/common';
import type { FastifyReply } from 'fastify';
import type { Provider } from '../../../settings/identity-provider.js';
import { FederatedUsers } from '../../../users/federated-users.js';
import { RetryableError } from '../../routing/retryable-error.js';
import { Browser, type SignIn } from '../../sessions/browser.js';
import type { SignInRequest } from '../../sessions/sign-in-request.js';
import { reaches } from '../../sessions/sign-in-requirement.js';
import { amrOf, levelsOf, upstreamAcrValues, userOf } from './claims.js';
import { type Binding, RelyingParty } from './relying-party.js';
import {
  type Callback,
  type UpstreamSignIn,
  type UpstreamSignInId,
  UpstreamSignIns,
} from './upstream-sign-ins.js';

/** How far a provider's clock may be behind ours. */
const TOLERANCE_MS = 30_000;
/** A shorter `max_age` could run out on the way back, so a new sign-in is asked for instead. */
const LEAST_MAX_AGE = 60;

/** Only the browser's cookie gives these, so a trip is bound to it and stores no secret. */
function bindingOf({ browser, state }: UpstreamSignInId): Binding {
  const nonce = browser.browserSecretFor(`nonce.${state}`);
  return { state, nonce, verifier: browser.browserSecretFor(`pkce.${state}`) };
}

/** A failure that is nobody's refusal. It stops at a page, so that nothing loops. */
export function providerFailure(error: unknown, { name }: Provider, { returnTo }: SignInRequest) {
  return new RetryableError(
    error,
    returnTo,
    `Signing in with ${name} does not work at the moment.`,
  );
}

/** Sign-in at a tenant's identity provider. Any replica can finish what another began. */
@Injectable()
export class Federation {
  constructor(
    private readonly upstreamSignIns: UpstreamSignIns,
    private readonly party: RelyingParty,
    private readonly users: FederatedUsers,
    private readonly clock: Clock,
  ) {}

  async begin(
    reply: FastifyReply,
    browser: Browser,
    provider: Provider,
    signInRequest: SignInRequest,
    insist = false,
  ) {
    const { signed_in_after = 0, select_account = false, login_hint } = signInRequest;
    const now = this.clock.now().getTime();
    const allowed = Math.min(provider.max_age, Math.floor((now - signed_in_after) / 1000));
    const stale = browser.signedIn && browser.signedIn.at.getTime() < signed_in_after;
    const max_age = stale || allowed < LEAST_MAX_AGE ? 0 : allowed;
    const again = insist || max_age === 0 || browser.signedOut;

    const id = { browser, provider, state: randomSecret() };
    const url = await this.party
      .authorizationUrl(provider, bindingOf(id), {
        login: again,
        select_account: !insist && (select_account || browser.signedOut),
        acr_values: upstreamAcrValues(provider, signInRequest.acr_values),
        max_age,
        login_hint,
      })
      .catch((error: unknown) => {
        throw providerFailure(error, provider, signInRequest);
      });
    const upstream: UpstreamSignIn = {
      signInRequest,
      oldest: now - max_age * 1000,
      lenientSince: again ? undefined : epochSeconds(new Date(now)),
    };
    await this.upstreamSignIns.add(id, upstream);
    reply.redirect(url.href, 303);
  }

  /** Redeems the first answer to a trip. A later one gives nothing, unless it is a `repeat`. */
  async finish(
    callback: Callback,
    upstream: UpstreamSignIn,
  ): Promise<SignIn | 'insist' | undefined> {
    if (!(await this.upstreamSignIns.take(callback))) return this.upstreamSignIns.repeat(callback);
    let outcome: SignIn | 'insist' | undefined;
    try {
      outcome = await this.redeem(callback, upstream);
      return outcome;
    } finally {
      await this.upstreamSignIns.settle(callback, outcome === 'insist' ? undefined : outcome);
    }
  }

  /**
   * A provider may ignore what it was asked for, so the answer is held to it. Many answer from a
   * session that they have (`acr_values` is voluntary), and then it is worth one trip to `insist`.
   */
  private async redeem(
    callback: Callback,
    { signInRequest, oldest, lenientSince }: UpstreamSignIn,
  ): Promise<SignIn | 'insist'> {
    const { provider, query } = callback;
    const { idToken, profile } = await this.party.redeem(provider, bindingOf(callback), query);
    const user = userOf(provider, profile);
    const levels = levelsOf(provider, idToken);
    // Without auth_time it counts as the oldest that was allowed, and proves nothing recent.
    const unstated = signInRequest.signed_in_after === undefined ? oldest : 0;
    const stated = idToken.auth_time === undefined ? unstated : idToken.auth_time * 1000;

    const strong = reaches(levels, signInRequest);
    if (!strong || stated < oldest - TOLERANCE_MS) {
      if (lenientSince !== undefined && stated < lenientSince * 1000) return 'insist';
      throw new OAuthError(
        'unmet_authentication_requirements',
        `Your sign-in at ${provider.name} is not ${strong ? 'recent' : 'strong'} enough for this.`,
        { status: 403 },
      );
    }
    const at = new Date(Math.min(Math.max(stated, oldest), this.clock.now().getTime()));
    await this.users.remember(user);
    return { user, at, levels, amr: amrOf(idToken) };
  }
}
