import { sha256 } from '@missionbound/core';
import { Cache, OAuthError } from '@missionbound/oauth';
import { InjectConfig, networkOf } from '@missionbound/platform';
import { Injectable } from '@nestjs/common';
import type { AuthorizationServerConfig } from '../../../settings/config.js';
import { usernameKey } from '../../../settings/user.js';

const HOUR = 3600;

/** Limits failed sign-ins for each account and each address, across replicas. */
@Injectable()
export class SignInThrottle {
  private readonly limits: AuthorizationServerConfig['sign_in'];

  constructor(
    private readonly cache: Cache,
    @InjectConfig() config: AuthorizationServerConfig,
  ) {
    this.limits = config.sign_in;
  }

  /**
   * Runs `attempt` unless a limit has been reached. `attempt` returns `undefined` for a wrong
   * password.
   */
  async tryPassword<T>(
    username: string,
    address: string,
    attempt: () => Promise<T | undefined>,
  ): Promise<T | undefined> {
    const account = `sign-in:account:${sha256(usernameKey(username))}`;
    const keys = [account, `sign-in:address:${networkOf(address)}`];

    this.requireUnderLimits(await this.cache.getMany(keys));
    const result = await attempt();

    // The limits are checked again, or parallel guesses would all pass the first check and learn
    // their result. One atomic write counts a failure and gives its position.
    if (result === undefined) {
      const counts = keys.map((key) => this.cache.increment(key, this.limits.window_seconds));
      this.requireUnderLimits((await Promise.all(counts)).map((count) => count - 1));
    } else {
      this.requireUnderLimits(await this.cache.getMany(keys));
      await this.cache.delete(account);
    }
    return result;
  }

  /**
   * Counts a try before it runs, since a code is quick to check. Codes have their own count, which
   * the password cannot reset. A `guess` that was wrong is refused again without a check or a
   * count, so that a reload is harmless.
   */
  async tryCode(subject: string, guess: string, attempt: () => Promise<boolean>): Promise<boolean> {
    const key = `sign-in:code:${sha256(subject)}`;
    const wrong = `${key}:${guess}`;
    if (await this.cache.get(wrong)) return false;
    const count = await this.cache.increment(key, HOUR);
    if (count > this.limits.wrong_codes_per_hour) throw tooMany('wrong codes', HOUR);
    const right = await attempt();
    await (right ? this.cache.delete(key) : this.cache.claim(wrong, HOUR));
    return right;
  }

  /** Refuses if the account or the address has already failed too often. */
  private requireUnderLimits([account = 0, address = 0]: (string | number | undefined)[]): void {
    const { attempts_per_account, attempts_per_address, window_seconds } = this.limits;
    if (Number(account) < attempts_per_account && Number(address) < attempts_per_address) return;
    throw tooMany('failed sign-ins', window_seconds);
  }
}

function tooMany(what: string, seconds: number): OAuthError {
  return new OAuthError(
    'slow_down',
    `There have been too many ${what}. Try again in ${Math.ceil(seconds / 60)} min.`,
    { status: 429, headers: { 'retry-after': String(seconds) } },
  );
}
