import { issuerSchema } from '@missionbound/oauth';
import { z } from 'zod';

export const validationRuleSchema = z.strictObject({
  resource: z.url({ protocol: /^https?$/ }),
  issuer: issuerSchema.describe('The Resource AS that is trusted to answer for the resource.'),
  when: z
    .enum(['always', 'source_named'])
    .default('always')
    .describe(
      'With source_named, asks only if a hint names a source at the resource, or did for a predecessor.',
    ),
  send_intent: z
    .boolean()
    .default(true)
    .describe("Whether the Resource AS is told the intent's goal, constraints and objects there."),
});
export type ValidationRule = z.infer<typeof validationRuleSchema>;
