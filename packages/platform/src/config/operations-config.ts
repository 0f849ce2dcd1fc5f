import { networkSchema, proxyNetworkSchema } from '@missionbound/oauth';
import { z } from 'zod';
import { httpUrl } from './url-schemas.js';

const port = z.int().min(0).max(65535);

/** The settings with which an operator watches, protects and stops any role. */
export const operationsSettings = {
  log_level: z.enum(['debug', 'info', 'warn', 'error', 'silent']).default('info'),
  metrics: z
    .strictObject({ host: z.string().default('127.0.0.1'), port })
    .optional()
    .describe('Where Prometheus reads /metrics. It is never served on the public port.'),
  tracing: z
    .strictObject({
      otlp_endpoint: httpUrl.describe('Such as http://collector:4318/v1/traces.'),
      sample_ratio: z
        .number()
        .min(0)
        .max(1)
        .default(0.1)
        .describe('The share that is exported of the traces that start here.'),
    })
    .optional()
    .describe('Exports spans by OTLP over HTTP. Trace context is passed on without it too.'),
  trusted_proxies: z
    .array(proxyNetworkSchema)
    .default([])
    .describe('The proxies whose X-Forwarded-For and mtls.proxy_header are believed.'),
  rate_limit: z
    .strictObject({
      requests: z
        .int()
        .positive()
        .default(6000)
        .describe('Requests from one address in a window, over all replicas.'),
      window_seconds: z.int().positive().default(60),
      exempt: z
        .array(networkSchema)
        .default([])
        .describe('Addresses that are not limited, such as your own services.'),
    })
    .prefault({})
    .describe('How many requests an address may make before it gets 429.'),
  drain_seconds: z
    .number()
    .min(0)
    .default(0)
    .describe('How long it keeps serving after SIGTERM while reporting that it is not ready.'),
  key_refresh_seconds: z
    .number()
    .positive()
    .default(10)
    .describe('How often a replica looks for rotated signing keys.'),
};
