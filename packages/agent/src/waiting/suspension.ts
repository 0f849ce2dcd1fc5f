import { MissionInactiveError } from '../errors/errors.js';
import { Pace, Poll } from './poll.js';

const FIRST_PAUSE_MS = 500;
const LONGEST_OUTAGE_MS = 60_000;

/**
 * Collects an approval, and tries again for as long as its Mission is suspended. `onSuspended`
 * hears of each try that a suspension held up.
 */
export function outlastSuspension<T extends object>(
  collect: () => Promise<T>,
  onSuspended?: () => void,
): Poll<T> {
  // The pace starts expired, so that an outage before any suspension goes straight to the caller.
  const pace = new Pace(0, 0);
  return new Poll(async () => {
    try {
      return await collect();
    } catch (error) {
      if (!(error instanceof MissionInactiveError && error.state === 'suspended')) throw error;
      pace.atLeast(FIRST_PAUSE_MS);
      pace.expiresAt = Date.now() + LONGEST_OUTAGE_MS;
      onSuspended?.();
      return undefined;
    }
  }, pace);
}
