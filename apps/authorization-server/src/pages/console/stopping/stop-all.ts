import type { Call, MissionAuthority } from '@missionbound/authority-client';
import type { Tally } from './receipt.js';

/** Repeats each stop until nothing of it remains. After `patienceMs`, each gets only one more round. */
export async function stopAll(
  authority: MissionAuthority,
  calls: Call<'stop'>[],
  patienceMs = Infinity,
): Promise<Tally & { remaining: number }> {
  const until = performance.now() + patienceMs;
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
