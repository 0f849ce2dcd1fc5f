import type { Call, LifecycleOperations } from '@missionbound/authority-client';
import type { Tally } from './receipt.js';

/**
 * Repeats each `stop` call until no Mission remains. After `timeLimitMs`, each is made only once
 * more.
 */
export async function stopAll(
  authority: LifecycleOperations,
  calls: Call<'stop'>[],
  timeLimitMs = Infinity,
): Promise<Tally & { remaining: number }> {
  const until = performance.now() + timeLimitMs;
  const tally = { stopped: 0, cancelled: 0, remaining: 0 };
  for (const call of calls) {
    for (;;) {
      const { stopped, cancelled, remaining } = await authority.stop(call);
      tally.stopped += stopped;
      tally.cancelled += cancelled;
      if (remaining > 0 && performance.now() < until) continue;
      tally.remaining += remaining;
      break;
    }
  }
  return tally;
}
