import {
  type AauthOperations,
  type Interaction,
  MissionAuthority,
} from '@missionbound/authority-client';
import { jsonDigest } from '@missionbound/core';
import { Cache, Clock, OAuthError, toOAuthError } from '@missionbound/oauth';
import { Inject, Injectable } from '@nestjs/common';
import { selfOf, type Viewer } from '../viewer/viewer.js';

const WRONG_CODES = 10;
const WINDOW_SECONDS = 900;

export const isWrongCode = (error: unknown) => toOAuthError(error).code === 'invalid_code';

const usedKey = (viewer: Viewer, code: string) =>
  `interaction-code:used:${jsonDigest({ ...selfOf(viewer), code })}`;

/**
 * Looks up the interaction codes that a person enters. It limits wrong codes and remembers right
 * ones.
 */
@Injectable()
export class CodeEntries {
  constructor(
    @Inject(MissionAuthority) private readonly authority: AauthOperations,
    private readonly cache: Cache,
    private readonly clock: Clock,
  ) {}

  /**
   * A try is counted before the code is checked, so that parallel guesses cannot pass the limit.
   */
  async enter(viewer: Viewer, code: string): Promise<Interaction> {
    const now = this.clock.seconds();
    const key = `interaction-code:${Math.floor(now / WINDOW_SECONDS)}:${jsonDigest(selfOf(viewer))}`;
    const right = Number((await this.cache.get(`${key}:right`)) ?? 0);
    if ((await this.cache.increment(key, WINDOW_SECONDS)) - right > WRONG_CODES) {
      const seconds = WINDOW_SECONDS - (now % WINDOW_SECONDS);
      const reason = `You have entered too many wrong codes. Try again in ${Math.ceil(seconds / 60)} min.`;
      const headers = { 'retry-after': String(seconds) };
      throw new OAuthError('slow_down', reason, { status: 429, headers });
    }
    const countAsRight = () => this.cache.increment(`${key}:right`, WINDOW_SECONDS);
    const interaction = await this.authority
      .enterCode({ ...selfOf(viewer), code })
      .catch(async (error: unknown) => {
        // A code that has expired, or is for someone else's agent, was still typed correctly.
        if (!isWrongCode(error) && toOAuthError(error).status < 500) await countAsRight();
        throw error;
      });
    await this.cache.compareAndSet(
      usedKey(viewer, code),
      undefined,
      interaction.id,
      WINDOW_SECONDS,
    );
    await countAsRight();
    return interaction;
  }

  /** The request that this person recently opened with the code, if any. */
  async openedWith(viewer: Viewer, code: string): Promise<Interaction | undefined> {
    const id = await this.cache.get(usedKey(viewer, code));
    return id ? (await this.authority.interactions({ ...selfOf(viewer), id }))[0] : undefined;
  }
}
