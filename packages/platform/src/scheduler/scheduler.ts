import type { Logger } from '../logging/logger.js';

/** One round of background work. Resolving to `true` asks for the next round at once. */
export type Task = () => Promise<unknown>;

export interface Job {
  /** Runs the task as soon as it is free, without waiting for the interval. */
  wake(): void;
}

const RETRY_MS = 1000;

/** Runs a service's background work. A task never overlaps itself, and a failure is retried. */
export class Scheduler {
  private readonly started = Promise.withResolvers<void>();
  private readonly jobs: { wake(): void; done: Promise<void> }[] = [];
  private stopped = false;

  constructor(private readonly logger: Logger) {}

  /** The first round runs once the service is listening. */
  every(name: string, intervalMs: number, task: Task): Job {
    let alarm = Promise.withResolvers<void>();
    const wake = () => alarm.resolve();

    const loop = async () => {
      await this.started.promise;
      let failing = false;
      while (!this.stopped) {
        alarm = Promise.withResolvers();
        try {
          if ((await task()) === true) wake();
          if (failing) this.logger.info('background work recovered', { job: name });
          failing = false;
        } catch (error) {
          // An outage is logged once, not on every retry.
          if (!failing) this.logger.warn('background work failed', { job: name, error });
          failing = true;
        }
        const timer = setTimeout(wake, failing ? Math.min(intervalMs, RETRY_MS) : intervalMs);
        await alarm.promise;
        clearTimeout(timer);
      }
    };
    this.jobs.push({ wake, done: loop() });
    return { wake };
  }

  start(): void {
    this.started.resolve();
  }

  /** Lets the rounds in progress finish. */
  async stop(): Promise<void> {
    this.stopped = true;
    this.started.resolve();
    for (const job of this.jobs) job.wake();
    await Promise.all(this.jobs.map((job) => job.done));
  }
}
