/** How far another server's clock may be from ours. */
export const CLOCK_SKEW_SECONDS = 60;

/** The source of time. Tests replace it, so that they reach an expiry without sleeping. */
export class Clock {
  now(): Date {
    return new Date();
  }

  /** The time as JWTs count it. */
  seconds(): number {
    return Math.floor(this.now().getTime() / 1000);
  }

  /** The seconds that have passed since `time`, or zero if there is no such time. */
  secondsSince(time: Date | null | undefined): number {
    return time ? Math.max(0, this.now().getTime() - time.getTime()) / 1000 : 0;
  }

  after(seconds: number): Date {
    return new Date(this.now().getTime() + seconds * 1000);
  }
}
