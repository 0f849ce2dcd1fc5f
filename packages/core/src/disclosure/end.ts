import { expiryOf } from '../intent/parse-intent.js';
import { addDuration, isDuration } from '../time/duration.js';
import { parseTimestamp } from '../time/timestamp.js';
import type { Disclosure } from './disclosure.js';

type Bounded = Pick<Disclosure, 'intent' | 'client_context'>;

/** The instant that a Mission cannot outlast, whenever it starts. */
export function deadlineOf({ intent, client_context }: Bounded): Date {
  const expiry = expiryOf(intent);
  const own = parseTimestamp(client_context?.constraints?.expires_at ?? '');
  return own && own < expiry ? own : expiry;
}

/** When the work of a lineage that starts at `start` must stop, and the duration if one decides that. */
export function endFrom(mission: Bounded, start: Date): { at: Date; duration?: string } {
  const seconds = mission.client_context?.constraints?.max_duration;
  const working = mission.intent.context?.max_duration;
  const durations = [
    ...(isDuration(working) ? [working] : []),
    ...(seconds ? [`PT${seconds}S`] : []),
  ];
  return durations.reduce(
    (end, duration) => {
      const at = addDuration(start, duration);
      return at < end.at ? { at, duration } : end;
    },
    { at: deadlineOf(mission) },
  );
}
