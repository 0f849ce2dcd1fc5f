import { scopeTokenSchema } from '@missionbound/core';
import { GRANT_TYPES, issuerSchema, secureUrlSchema } from '@missionbound/oauth';
import { uniqueBy } from '@missionbound/platform';
import { z } from 'zod';
import type { Client } from './client.js';

const serviceSchema = z.strictObject({
  client_id: z.string().min(1).describe("The service's client id at this server."),
  onward: uniqueBy(
    'resource',
    z.strictObject({ resource: z.url(), scopes: z.array(scopeTokenSchema).min(1) }),
  )
    .min(1)
    .describe('The most that it may ask for, under any Mission.'),
});
export type ChainService = z.infer<typeof serviceSchema>;

const chainAuthoritySchema = z.strictObject({
  issuer: issuerSchema,
  jwks_uri: secureUrlSchema.optional().describe('Its keys, if it publishes no metadata.'),
  continuation_seconds: z
    .int()
    .positive()
    .default(900)
    .describe('For how long after its first ID-JAG a chain may be continued from this authority.'),
  services: uniqueBy('client_id', serviceSchema)
    .min(1)
    .describe('The clients that may present its assertions.'),
});
export type ChainAuthority = z.infer<typeof chainAuthoritySchema>;

export const chainAuthoritiesSchema = uniqueBy('issuer', chainAuthoritySchema)
  .default([])
  .describe('The Resource ASes whose Chain Continuation Assertions it accepts.');

export function checkChainAuthorities(
  { chain_authorities, clients }: { chain_authorities: ChainAuthority[]; clients: Client[] },
  context: z.RefinementCtx,
): void {
  for (const [index, { services }] of chain_authorities.entries()) {
    for (const [position, { client_id }] of services.entries()) {
      const client = clients.find((one) => one.client_id === client_id);
      if (client?.serves && client.grant_types.includes(GRANT_TYPES.tokenExchange)) continue;
      context.addIssue({
        code: 'custom',
        path: ['chain_authorities', index, 'services', position, 'client_id'],
        message: `must be a client that has serves and the grant type ${GRANT_TYPES.tokenExchange}`,
      });
    }
  }
}
