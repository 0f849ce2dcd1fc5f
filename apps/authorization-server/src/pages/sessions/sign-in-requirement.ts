import { type AuthenticationDemand, epochSeconds } from '@missionbound/core';
import type { SignedIn } from './browser.js';

/** How strong and how recent a sign-in must be. */
export interface SignInRequirement {
  /** The sign-in must reach one of these. An empty list cannot be met. */
  acr_values?: string[];
  /** The earliest time of sign-in that is accepted, in milliseconds since the epoch. */
  signed_in_after?: number;
}

/**
 * Combines all demands. A token has one `acr`, so only the values that are in every list remain.
 */
export function requirementOf(
  demands: AuthenticationDemand[] = [],
  now: Date,
  asked: SignInRequirement = {},
): SignInRequirement {
  let { acr_values, signed_in_after } = asked;
  for (const { acr_values: allowed, max_age } of demands) {
    if (allowed) acr_values = (acr_values ?? allowed).filter((acr) => allowed.includes(acr));
    if (max_age === undefined) continue;
    signed_in_after = Math.max(signed_in_after ?? 0, (epochSeconds(now) - max_age) * 1000);
  }
  return { acr_values, signed_in_after };
}

export function isRecentEnough(
  { at }: Pick<SignedIn, 'at'>,
  { signed_in_after = 0 }: SignInRequirement,
) {
  return at.getTime() >= signed_in_after;
}

export function reaches(levels: string[], { acr_values }: SignInRequirement): boolean {
  return acr_values?.some((acr) => levels.includes(acr)) ?? true;
}

/**
 * Returns the sign-in if it meets the requirement, with the strongest `acr` that the requirement
 * accepts.
 */
export function signInThatMeets(
  signedIn: SignedIn | undefined,
  requirement: SignInRequirement,
): SignedIn | undefined {
  if (
    !signedIn ||
    !isRecentEnough(signedIn, requirement) ||
    !reaches(signedIn.levels, requirement)
  ) {
    return undefined;
  }
  return { ...signedIn, acr: signedIn.levels.find((level) => reaches([level], requirement)) };
}
