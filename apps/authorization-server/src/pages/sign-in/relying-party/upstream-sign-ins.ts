import { setTimeout as sleep } from 'node:timers/promises';
import { sha256 } from '@missionbound/core';
import { Clock } from '@missionbound/oauth';
import { Database, InjectConfig, Vault } from '@missionbound/platform';
import { Injectable } from '@nestjs/common';
import type { AuthorizationServerConfig } from '../../../settings/config.js';
import type { Provider } from '../../../settings/identity-provider.js';
import { Browser, type SignIn } from '../../sessions/browser.js';
import { REPEAT_SECONDS } from '../../sessions/sessions.js';
import type { SignInRequest } from '../../sessions/sign-in-request.js';
import type { Binding } from './relying-party.js';

/** A repeated callback waits up to ten seconds for the first to be redeemed. */
const POLLS = 50;
const PAUSE_MS = 200;

/** A sign-in at an identity provider, from the redirect there until its callback. */
export interface UpstreamSignIn {
  signInRequest: SignInRequest;
  binding: Binding;
  /** The earliest time of sign-in that was asked for, in milliseconds since the epoch. */
  oldest: number;
  /**
   * When the browser was sent, in seconds, if the provider was allowed to reuse an existing
   * session.
   */
  lenientSince?: number;
}

/** The JSON in the `trip` column, which replicas of other releases read and write too. */
interface StoredSignIn extends Omit<UpstreamSignIn, 'signInRequest' | 'binding'> {
  errand: SignInRequest;
  /** The binding, which outlasts its session this way. An earlier release does not store it. */
  sealed?: string;
}

interface UpstreamSignInId {
  browser: Browser;
  provider: Provider;
  state: string;
}

/** A browser that is back from the provider, with the query that it brings. */
export interface ProviderCallback extends UpstreamSignInId {
  query: string;
}

interface Outcome {
  signIn?: Omit<SignIn, 'at'> & { at: string };
  /** Until when a repeated callback gets the sign-in, in seconds since the epoch. */
  until: number;
}

/** The nonce and the PKCE verifier are derived from the cookie, so they bind the browser. */
export function bindingOf({ browser, state }: UpstreamSignInId): Binding {
  const nonce = browser.secretFor(`nonce.${state}`);
  return { state, nonce, verifier: browser.secretFor(`pkce.${state}`) };
}

/**
 * A sign-in has two rows. The browser's is still found after a sign-in in another tab, and the
 * session's is the one that a replica of an earlier release knows.
 */
function keysOf({ browser, provider, state }: UpstreamSignInId): string[] {
  const purpose = `trip.${JSON.stringify([provider.tenant, state])}`;
  return [sha256(browser.browserSecretFor(purpose)), sha256(browser.secretFor(purpose))];
}

const vaultOf = ({ browser }: UpstreamSignInId) => new Vault(browser.browserSecretFor('binding'));

/**
 * This hash is bound to the session's token, so a callback cannot be repeated once the browser has
 * a new one.
 */
const answerOf = ({ browser, query }: ProviderCallback) =>
  sha256(browser.secretFor(`answer.${query}`));

/** Stores the sign-ins that are under way at identity providers, and how each has ended. */
@Injectable()
export class UpstreamSignIns {
  constructor(
    private readonly database: Database,
    private readonly clock: Clock,
    @InjectConfig() private readonly config: AuthorizationServerConfig,
  ) {}

  async add(
    id: UpstreamSignInId,
    { signInRequest, binding, ...times }: UpstreamSignIn,
  ): Promise<void> {
    const sealed = await vaultOf(id).seal(JSON.stringify(binding));
    const stored: StoredSignIn = { errand: signInRequest, ...times, sealed };
    await this.database.query('INSERT INTO upstream_sign_ins SELECT unnest($1::text[]), $2, $3', [
      keysOf(id),
      JSON.stringify(stored),
      this.clock.after(this.config.lifetimes.authorization_request),
    ]);
  }

  /** The sign-in that this browser began, whether or not its callback has come. */
  async find(id: UpstreamSignInId): Promise<UpstreamSignIn | undefined> {
    const [row] = await this.database.query<{ trip: string }>(
      'SELECT trip FROM upstream_sign_ins WHERE hash = ANY ($1) AND expires_at > $2',
      [keysOf(id), this.clock.now()],
    );
    if (!row) return undefined;
    const { errand, sealed, ...times }: StoredSignIn = JSON.parse(row.trip);
    const binding: Binding = sealed ? JSON.parse(await vaultOf(id).open(sealed)) : bindingOf(id);
    return { signInRequest: errand, binding, ...times };
  }

  /** Returns true only for the first callback, whose caller must then `settle` the sign-in. */
  async take(callback: ProviderCallback): Promise<boolean> {
    const taken = await this.database.query(
      'UPDATE upstream_sign_ins SET answer = $2 WHERE hash = ANY ($1) AND answer IS NULL RETURNING 1',
      [keysOf(callback), answerOf(callback)],
    );
    return taken.length > 0;
  }

  async settle(callback: ProviderCallback, signIn: SignIn | undefined): Promise<void> {
    await this.database.query('UPDATE upstream_sign_ins SET outcome = $2 WHERE hash = ANY ($1)', [
      keysOf(callback),
      JSON.stringify({ signIn, until: this.clock.seconds() + REPEAT_SECONDS }),
    ]);
  }

  /**
   * Returns the sign-in from this callback's first delivery, for a browser that missed the
   * response.
   */
  async repeat(callback: ProviderCallback): Promise<SignIn | undefined> {
    for (let polls = 0; polls < POLLS; polls++) {
      const [row] = await this.database.query<{ outcome: string | null }>(
        'SELECT outcome FROM upstream_sign_ins WHERE hash = ANY ($1) AND answer = $2',
        [keysOf(callback), answerOf(callback)],
      );
      if (!row) return undefined;
      if (row.outcome) {
        const { signIn, until }: Outcome = JSON.parse(row.outcome);
        const recent = signIn && this.clock.seconds() < until;
        return recent ? { ...signIn, at: new Date(signIn.at) } : undefined;
      }
      await sleep(PAUSE_MS);
    }
    return undefined;
  }
}
