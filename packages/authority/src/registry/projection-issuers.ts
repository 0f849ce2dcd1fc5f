import { issuerSchema } from '@missionbound/oauth';
import { uniqueBy } from '@missionbound/platform';
import { z } from 'zod';

export const projectionIssuersSchema = uniqueBy(
  'issuer',
  z.strictObject({
    issuer: issuerSchema,
    tenants: z.array(z.string().min(1)).min(1),
    same_accounts_as: issuerSchema
      .optional()
      .describe(
        'Another of these servers, with the same user and client ids. They share their Missions.',
      ),
    operator_reach: z
      .enum(['own', 'tenant'])
      .default('own')
      .describe(
        "What its operators and auditors reach in their tenant: this server's own Missions, or those of every server.",
      ),
  }),
)
  .min(1)
  .superRefine((issuers, context) => {
    for (const [index, { same_accounts_as: accountIssuer }] of issuers.entries()) {
      if (
        !accountIssuer ||
        issuers.some((known) => known.issuer === accountIssuer && !known.same_accounts_as)
      )
        continue;
      const message = 'must be a listed issuer that has no same_accounts_as of its own';
      context.addIssue({ code: 'custom', path: [index, 'same_accounts_as'], message });
    }
  })
  .describe('The authorization servers that may issue tokens under its Missions, and for whom.');
