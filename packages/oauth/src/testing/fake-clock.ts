import { Clock } from '../time/clock.js';

/** A clock that stands still until it is moved. */
export class FakeClock extends Clock {
  constructor(private time = new Date(Math.floor(Date.now() / 1000) * 1000)) {
    super();
  }

  override now(): Date {
    return new Date(this.time);
  }

  advance(seconds: number): void {
    this.time = this.after(seconds);
  }
}
