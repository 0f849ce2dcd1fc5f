import type { Clock } from '@missionbound/oauth/portable';
import QuickLRU from 'quick-lru';

const MAX_ANSWERS = 10_000;

export interface ExpiringAnswer<T> {
  value: T;
  /** When the answer itself says that it goes stale, in milliseconds since 1970. */
  freshUntil?: number;
}

/** Shares one request among the callers who want the same answer, for as long as it is fresh. */
export class RecentAnswers<T> {
  private readonly entries: QuickLRU<string, { until: number; value: Promise<T> }>;

  constructor(
    private readonly maxAgeSeconds: number,
    private readonly clock: Clock,
    max = MAX_ANSWERS,
  ) {
    this.entries = new QuickLRU({ maxSize: max });
  }

  get(subject: readonly string[], ask: () => Promise<ExpiringAnswer<T>>): Promise<T> {
    const key = JSON.stringify(subject);
    const held = this.entries.get(key);
    if (held && this.clock.now().getTime() < held.until) return held.value;

    const entry: { until: number; value: Promise<T> } = {
      // The age counts from before the request is sent, as the state may change while the answer
      // travels.
      until: this.clock.after(this.maxAgeSeconds).getTime(),
      value: ask().then(
        ({ value, freshUntil = entry.until }) => {
          entry.until = Math.min(entry.until, freshUntil);
          return value;
        },
        (error: unknown) => {
          entry.until = 0;
          throw error;
        },
      ),
    };
    this.entries.set(key, entry);
    return entry.value;
  }
}
