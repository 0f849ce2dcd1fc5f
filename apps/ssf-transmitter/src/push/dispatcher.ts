import { InjectConfig, type Job, Logger, Scheduler } from '@missionbound/platform';
import { Injectable, type OnModuleDestroy } from '@nestjs/common';
import { Arrivals } from '../queue/arrivals.js';
import { isEntitled, Receivers } from '../receivers/receivers.js';
import type { SsfTransmitterConfig } from '../settings/config.js';
import { backoffMs } from './backoff.js';
import { PushTurns, type Turn } from './push-leases.js';
import { Sender } from './sender.js';

/** New events wake the dispatcher. The interval is for retries and for what a dead replica left. */
const INTERVAL_MS = 250;
/** A turn outlasts the push's time-out by this, so that it cannot run out in mid-request. */
const LEASE_MARGIN_MS = 3000;

/** Pushes one SET at a time on each stream, and on all streams side by side. */
@Injectable()
export class Dispatcher implements OnModuleDestroy {
  private readonly job: Job;
  private readonly inFlight = new Set<Promise<void>>();
  private round: Promise<void> = Promise.resolve();
  private stopping = false;

  constructor(
    @InjectConfig() private readonly config: SsfTransmitterConfig,
    private readonly receivers: Receivers,
    private readonly turns: PushTurns,
    private readonly sender: Sender,
    private readonly logger: Logger,
    scheduler: Scheduler,
    arrivals: Arrivals,
  ) {
    this.job = scheduler.every('push', INTERVAL_MS, () => {
      if (!this.stopping) this.round = this.dispatch();
      return this.round;
    });
    arrivals.listen(this.job.wake);
  }

  /** Ends the turns that this replica holds, so that another need not wait for them to run out. */
  async onModuleDestroy(): Promise<void> {
    this.stopping = true;
    await Promise.allSettled([this.round]);
    await Promise.all(this.inFlight);
  }

  private async dispatch(): Promise<void> {
    const leaseMs = this.config.push.timeout_ms + LEASE_MARGIN_MS;
    for (const turn of await this.turns.take(this.receivers.enabledKeys(), leaseMs)) {
      const push = this.push(turn)
        .catch((error: unknown) => {
          this.logger.warn('could not record a push', { stream_id: turn.stream_id, error });
        })
        .finally(() => {
          this.inFlight.delete(push);
          this.job.wake();
        });
      this.inFlight.add(push);
    }
  }

  private async push(turn: Turn): Promise<void> {
    const { stream_id, jti, failures } = turn;
    const receiver = this.receivers.find(turn.receiver);
    if (receiver && !isEntitled(receiver, turn.about)) return this.turns.finish(turn);

    const failure = await this.sender.send(turn);
    if (!failure) {
      if (failures > 0) this.logger.info('push recovered', { stream_id, failures });
      return this.turns.finish(turn);
    }
    const fields = { stream_id, jti, error: failure.error };
    // A rejection may pass, as when a new key is not yet known. One that lasts would block the stream.
    if (failure.rejected && turn.rejections + 1 >= this.config.push.max_rejections) {
      this.logger.warn('dropped an event that the receiver keeps rejecting', fields);
      return this.turns.finish(turn);
    }
    this.logger[failures === 0 ? 'warn' : 'debug']('push failed', fields);
    return this.turns.retry(turn, backoffMs(failures, this.config.push), failure);
  }
}
