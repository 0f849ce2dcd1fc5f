import { InjectConfig, type Job, Logger, Scheduler } from '@missionbound/platform';
import { Injectable, type OnModuleDestroy } from '@nestjs/common';
import { Arrivals } from '../queue/arrivals.js';
import { isEntitled, Receivers } from '../receivers/receivers.js';
import type { SsfTransmitterConfig } from '../settings/config.js';
import { backoffMs } from './backoff.js';
import { type Lease, PushLeases } from './push-leases.js';
import { Sender } from './sender.js';

/**
 * New events wake the dispatcher. The interval picks up retries, and the work of a replica that
 * died.
 */
const INTERVAL_MS = 250;
/** A lease outlasts the push's time-out by this much, so that it cannot run out in mid-request. */
const LEASE_MARGIN_MS = 3000;

/** Pushes one SET at a time on each stream, and on all streams side by side. */
@Injectable()
export class PushDispatcher implements OnModuleDestroy {
  private readonly job: Job;
  private readonly inFlight = new Set<Promise<void>>();
  private round: Promise<void> = Promise.resolve();
  private stopping = false;

  constructor(
    @InjectConfig() private readonly config: SsfTransmitterConfig,
    private readonly receivers: Receivers,
    private readonly leases: PushLeases,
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

  /** Finishes this replica's pushes, so that another need not wait for their leases to run out. */
  async onModuleDestroy(): Promise<void> {
    this.stopping = true;
    await Promise.allSettled([this.round]);
    await Promise.all(this.inFlight);
  }

  private async dispatch(): Promise<void> {
    const leaseMs = this.config.push.timeout_ms + LEASE_MARGIN_MS;
    for (const lease of await this.leases.take(this.receivers.enabledKeys(), leaseMs)) {
      const push = this.push(lease)
        .catch((error: unknown) => {
          this.logger.warn('could not record a push', { stream_id: lease.stream_id, error });
        })
        .finally(() => {
          this.inFlight.delete(push);
          this.job.wake();
        });
      this.inFlight.add(push);
    }
  }

  private async push(lease: Lease): Promise<void> {
    const { stream_id, jti, failures } = lease;
    const receiver = this.receivers.find(lease.receiver);
    if (receiver && !isEntitled(receiver, lease.about)) return this.leases.finish(lease);

    const failure = await this.sender.send(lease);
    if (!failure) {
      if (failures > 0) this.logger.info('push recovered', { stream_id, failures });
      return this.leases.finish(lease);
    }
    const fields = { stream_id, jti, error: failure.error };
    // A rejection can be temporary, as when the receiver does not know a new key yet. A lasting one
    // would block the stream, so the event is dropped.
    if (failure.rejected && lease.rejections + 1 >= this.config.push.max_rejections) {
      this.logger.warn('dropped an event that the receiver keeps rejecting', fields);
      return this.leases.finish(lease);
    }
    this.logger[failures === 0 ? 'warn' : 'debug']('push failed', fields);
    return this.leases.retry(lease, backoffMs(failures, this.config.push), failure);
  }
}
