import { busEventSchema, formatPath, HEARTBEAT_EVENT, MISSION_TOPIC } from '@missionbound/core';
import { Clock } from '@missionbound/oauth';
import { InjectConfig, Logger } from '@missionbound/platform';
import { Controller } from '@nestjs/common';
import { EventPattern, Payload } from '@nestjs/microservices';
import type { SsfTransmitterConfig } from '../settings/config.js';
import type { Heartbeat } from './event-types.js';
import { FanOut } from './fan-out.js';

@Controller()
export class BusController {
  private skippingHeartbeats = false;

  constructor(
    @InjectConfig() private readonly config: SsfTransmitterConfig,
    private readonly fanOut: FanOut,
    private readonly clock: Clock,
    private readonly logger: Logger,
  ) {}

  /** The bus acknowledges a message when this returns, and offers it again if this throws. */
  @EventPattern(MISSION_TOPIC)
  async consume(@Payload() payload: unknown): Promise<void> {
    const { data: message, error } = busEventSchema.safeParse(payload);
    if (error) {
      // Skipping is safe: if the message was an event, the origin's next position reveals the gap.
      const fields = error.issues.map(({ path }) => formatPath(path));
      return this.logger.error('skipped a malformed bus message', { fields });
    }
    if (message.name === HEARTBEAT_EVENT && this.isStale(message)) return;
    await this.fanOut.accept(message);
  }

  private isStale({ origin, occurred_at }: Heartbeat): boolean {
    const stale = new Date(occurred_at) < this.clock.after(-this.config.heartbeat_max_age_seconds);
    if (stale && !this.skippingHeartbeats) {
      this.logger.warn('skipping old heartbeats', { origin, occurred_at });
    }
    this.skippingHeartbeats = stale;
    return stale;
  }
}
