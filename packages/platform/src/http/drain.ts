import { once } from 'node:events';
import type { Server } from 'node:http';
import { setTimeout as sleep } from 'node:timers/promises';
import type { NestFastifyApplication } from '@nestjs/platform-fastify';

/** How long requests in progress may take once the listener has closed. */
const FINISH_MS = 15_000;

/** Leaves the load balancer before leaving the network, so that a rollout fails no request. */
export class Drain {
  started = false;

  constructor(private readonly seconds: number) {}

  async close(app: NestFastifyApplication, ...otherListeners: Server[]): Promise<void> {
    this.started = true;
    await sleep(this.seconds * 1000);
    const deadline = setTimeout(() => {
      for (const server of [app.getHttpServer(), ...otherListeners]) server.closeAllConnections();
    }, FINISH_MS);
    const closing = [app.close(), ...otherListeners.map((server) => once(server.close(), 'close'))];
    await Promise.all(closing).finally(() => clearTimeout(deadline));
  }
}
