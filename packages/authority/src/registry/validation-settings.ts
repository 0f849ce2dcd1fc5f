import { issuerSchema } from '@missionbound/oauth';
import { z } from 'zod';

export const validationRuleSchema = z.strictObject({
  resource: z.url({ protocol: /^https?$/ }),
  issuer: issuerSchema.describe('The Resource AS that is trusted to answer for it.'),
  when: z
    .enum(['always', 'source_named'])
    .default('always')
    .describe(
      'With source_named, only when a hint names a source there, or did for a predecessor.',
    ),
  send_intent: z
    .boolean()
    .default(true)
    .describe("Whether it is told the intent's goal and constraints, and its own objects."),
});
export type ValidationRule = z.infer<typeof validationRuleSchema>;
