import { type Interaction, MissionAuthority } from '@missionbound/authority-client';
import { jsonDigest } from '@missionbound/core';
import { Cache, Clock, OAuthError, toOAuthError } from '@missionbound/oauth';
import { Injectable } from '@nestjs/common';
import { selfOf, type Viewer } from '../viewer/viewer.js';

const WRONG_CODES = 10;
const WINDOW_SECONDS = 900;

export const isWrongCode = (error: unknown) => toOAuthError(error).code === 'invalid_code';

const usedKey = (viewer: Viewer, code: string) =>
  `interaction-code:used:${jsonDigest({ ...selfOf(viewer), code })}`;

/** The interaction codes that each person enters: it limits wrong ones, and remembers right ones. */
@Injectable()
export class CodeEntries {
  constructor(
    private readonly authority: MissionAuthority,
    private readonly cache: Cache,
    private readonly clock: Clock,
  ) {}

  /** Each try counts before it runs, so guesses sent all at once gain nothing. */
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
    const giveBack = () => this.cache.increment(`${key}:right`, WINDOW_SECONDS);
    const interaction = await this.authority
      .enterCode({ ...selfOf(viewer), code })
      .catch(async (error: unknown) => {
        // A code that has expired, or is for someone else's agent, was still typed correctly.
        if (!isWrongCode(error) && toOAuthError(error).status < 500) await giveBack();
        throw error;
      });
    await this.cache.compareAndSet(
      usedKey(viewer, code),
      undefined,
      interaction.id,
      WINDOW_SECONDS,
    );
    await giveBack();
    return interaction;
  }

  /** The request that this person has lately opened with the code. */
  async openedWith(viewer: Viewer, code: string): Promise<Interaction | undefined> {
    const id = await this.cache.get(usedKey(viewer, code));
    return id ? (await this.authority.interactions({ ...selfOf(viewer), id }))[0] : undefined;
  }
}
