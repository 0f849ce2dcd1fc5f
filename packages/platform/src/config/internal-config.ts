import { z } from 'zod';
import { httpUrl } from './url-schemas.js';

export const internalSchema = z.strictObject({
  listen: z
    .strictObject({
      host: z.string().default('127.0.0.1').describe('In a container, 0.0.0.0.'),
      port: z.int().min(0).max(65535).default(8081),
    })
    .optional()
    .describe('A port on which the state authority serves other roles alone. Never publish it.'),
  addresses: z
    .record(httpUrl, httpUrl)
    .default({})
    .describe("For the state authority's public URL, the address of its internal listener."),
  strict: z
    .boolean()
    .default(false)
    .describe(
      'Refuses what older roles send: an assertion that is not bound to its call and, with ' +
        'internal.listen, a call at the public port. Turn it on once every role is upgraded.',
    ),
});
export type InternalSettings = z.infer<typeof internalSchema>;
