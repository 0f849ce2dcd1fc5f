import { once } from 'node:events';
import { createServer } from 'node:http';
import { Counter, collectDefaultMetrics, Gauge, Histogram, Registry } from 'prom-client';

const PREFIX = 'missionbound_';

export interface GaugeSample<Label extends string> {
  labels?: Record<Label, string>;
  value: number;
}

/** A service's Prometheus metrics. No label may hold what a caller chose freely. */
export class Metrics {
  private readonly registry = new Registry();

  counter<Label extends string>(name: string, help: string, labelNames: Label[]): Counter<Label> {
    return new Counter({ name: PREFIX + name, help, labelNames, registers: [this.registry] });
  }

  seconds<Label extends string>(name: string, help: string, labelNames: Label[]): Histogram<Label> {
    return new Histogram({ name: PREFIX + name, help, labelNames, registers: [this.registry] });
  }

  /** Read at each scrape. If `read` fails, the gauge is absent and the other metrics still show. */
  gauge<Label extends string = never>(
    name: string,
    help: string,
    labelNames: Label[],
    read: () => Promise<GaugeSample<Label>[]>,
  ): void {
    new Gauge<string>({
      name: PREFIX + name,
      help,
      labelNames,
      registers: [this.registry],
      async collect() {
        const readings = await read().catch(() => []);
        this.reset();
        // Without labels, `reset` leaves a zero, which would read as "all is well".
        this.remove({});
        for (const { labels = {}, value } of readings) this.set(labels, value);
      },
    });
  }

  /** Listens apart from the public port, so that an ingress cannot expose it by accident. */
  async serve(address: { host: string; port: number }): Promise<{ close(): void }> {
    collectDefaultMetrics({ register: this.registry });
    const server = createServer(async (request, response) => {
      if (request.url?.split('?')[0] !== '/metrics') return void response.writeHead(404).end();
      const text = await this.registry.metrics();
      response.writeHead(200, { 'content-type': this.registry.contentType }).end(text);
    });
    await once(server.listen(address), 'listening');
    return { close: () => server.close().closeAllConnections() };
  }
}

/** @deprecated Use `GaugeSample`. */
export type Reading<Label extends string> = GaugeSample<Label>;
