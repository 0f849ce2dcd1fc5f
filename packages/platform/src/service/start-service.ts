import 'reflect-metadata';
import type { Server } from 'node:http';
import { Cache, Clock } from '@missionbound/oauth';
import { NestFactory } from '@nestjs/core';
import type { NestFastifyApplication } from '@nestjs/platform-fastify';
import type { DestinationStream } from 'pino';
import { Bus } from '../bus/bus.js';
import { BusTransport } from '../bus/bus-transport.js';
import { parseConfig } from '../config/load-config.js';
import type { ServiceConfig } from '../config/service-config.js';
import { requireGuards } from '../guards/route-access.js';
import { leadToPublicHost } from '../http/browsers.js';
import { addCors } from '../http/cors.js';
import { createAdapter } from '../http/create-adapter.js';
import { Drain } from '../http/drain.js';
import { ErrorFilter } from '../http/error.filter.js';
import { addInternalRoutes } from '../http/internal-routes.js';
import { listenInternally, listenWithTls } from '../http/listeners.js';
import { RateLimit } from '../http/rate-limit.js';
import { addRequestHooks } from '../http/request-hooks.js';
import { Logger } from '../logging/logger.js';
import { Metrics } from '../metrics/metrics.js';
import { Scheduler } from '../scheduler/scheduler.js';
import { Tracing } from '../tracing/tracing.js';
import { platformModule, type StandIns } from './platform.module.js';
import { checkRoleConfig, type Role } from './role.js';

export interface ServiceOptions extends StandIns {
  clock?: Clock;
  /** Where log lines go. By default, standard output. */
  logTo?: DestinationStream;
}

export interface RunningService {
  url: string;
  app: NestFastifyApplication;
  /** Finishes the requests and the background work in progress, then disconnects. */
  stop(): Promise<void>;
}

/** Checks `settings`, migrates the role's schema, and listens. */
export async function startService<Config extends ServiceConfig>(
  role: Role<Config>,
  settings: unknown,
  options: ServiceOptions = {},
): Promise<RunningService> {
  const config = parseConfig(checkRoleConfig(role, options), settings);
  const logger = Logger.create(role.name, config.log_level, options.logTo);
  const scheduler = new Scheduler(logger);
  const { cache, bus, clock = new Clock() } = options;

  // Closed in reverse order: on a failed start by this block, and otherwise by `stop`.
  await using resources = new AsyncDisposableStack();
  const surroundings = { cache, bus, clock, logger, scheduler, resources };
  const app = await NestFactory.create<NestFastifyApplication>(
    await platformModule(role, config, surroundings),
    createAdapter(config, role.pageErrors),
    { logger: logger.forNest(), bodyParser: false, abortOnError: false },
  );
  resources.defer(() => scheduler.stop());
  requireGuards(app);

  const [metrics, drain] = [app.get(Metrics), app.get(Drain)];
  const tracing = await Tracing.create(role.name, config.tracing);
  resources.defer(() => tracing.close());
  if (config.metrics) resources.adopt(await metrics.serve(config.metrics), ({ close }) => close());
  const otherListeners: Server[] = [];
  resources.defer(() => drain.close(app, ...otherListeners));

  const rateLimit = new RateLimit(role.name, config.rate_limit, app.get(Cache), clock);
  const fastify = app.getHttpAdapter().getInstance();
  addRequestHooks(fastify, { logger, metrics, tracing, rateLimit, drain });
  addInternalRoutes(fastify, app, config.internal);
  if (role.pageErrors) leadToPublicHost(fastify);
  addCors(app, config.cors_origins);
  app.useGlobalFilters(new ErrorFilter());
  await app.listen(config.listen);
  const { mtls, internal } = config;
  if (mtls?.listen) otherListeners.push(await listenWithTls(fastify, mtls.listen));
  if (internal.listen) otherListeners.push(await listenInternally(fastify, internal.listen));
  if (role.bus?.(config) === 'consumes') {
    app.connectMicroservice({ strategy: new BusTransport(app.get(Bus)) });
    await app.startAllMicroservices();
  }
  scheduler.start();
  logger.info('listening', { url: config.url, ...config.listen, internal: internal.listen });

  const running = resources.move();
  return { url: config.url, app, stop: () => running.disposeAsync() };
}
