import { OAuthError } from '@missionbound/oauth';
import { Controller, Get } from '@nestjs/common';
import { Database } from '../database/database.js';
import { Public } from '../guards/public.js';
import { Drain } from '../http/drain.js';
import { RouteDefaults } from '../http/route-defaults.js';

@Controller()
@Public('Probes carry no credentials, and learn only whether the replica is up.')
@RouteDefaults({ probe: true, rateLimited: false })
export class HealthController {
  constructor(
    private readonly database: Database,
    private readonly drain: Drain,
  ) {}

  /** Asks no dependency: restarting this process would mend none of them. */
  @Get('healthz')
  live(): object {
    return { status: 'ok' };
  }

  /** Neither Redis nor NATS counts, because a Mission can still be stopped without them. */
  @Get('readyz')
  async ready(): Promise<object> {
    if (this.drain.started) {
      const options = { status: 503, headers: { 'retry-after': '1' } };
      throw new OAuthError('temporarily_unavailable', 'This replica is shutting down', options);
    }
    await this.database.query('SELECT 1');
    return { status: 'ok' };
  }
}
