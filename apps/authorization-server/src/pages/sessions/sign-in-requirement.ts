import { type AuthenticationDemand, epochSeconds } from '@missionbound/core';
import type { SignedIn } from './browser.js';

/** What a sign-in must be, with all the demands on it taken together. */
export interface Need {
  /** It must reach one of these. An empty list cannot be met. */
  acr_values?: string[];
  /** In milliseconds. */
  signed_in_after?: number;
}

/** A token has one `acr`, so that value must be in every list. */
export function needOf(demands: AuthenticationDemand[] = [], now: Date, asked: Need = {}): Need {
  let { acr_values, signed_in_after } = asked;
  for (const { acr_values: allowed, max_age } of demands) {
    if (allowed) acr_values = (acr_values ?? allowed).filter((acr) => allowed.includes(acr));
    if (max_age === undefined) continue;
    signed_in_after = Math.max(signed_in_after ?? 0, (epochSeconds(now) - max_age) * 1000);
  }
  return { acr_values, signed_in_after };
}

export function isRecentEnough({ at }: Pick<SignedIn, 'at'>, { signed_in_after = 0 }: Need) {
  return at.getTime() >= signed_in_after;
}

export function reaches(levels: string[], { acr_values }: Need): boolean {
  return acr_values?.some((acr) => levels.includes(acr)) ?? true;
}

/** The sign-in if it meets the need, with the strongest `acr` that the need accepts. */
export function meeting(signedIn: SignedIn | undefined, need: Need): SignedIn | undefined {
  if (!signedIn || !isRecentEnough(signedIn, need) || !reaches(signedIn.levels, need)) {
    return undefined;
  }
  return { ...signedIn, acr: signedIn.levels.find((level) => reaches([level], need)) };
}
