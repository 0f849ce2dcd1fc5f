import { z } from 'zod';
import { cedar } from './cedar.js';

const text = z.string().min(1);
const uid = { type: text, id: text };

export const decisionSettingsSchema = z
  .strictObject({
    policy: text
      .superRefine((staticPolicies, context) => {
        const answer = cedar().checkParsePolicySet({ staticPolicies });
        for (const { message } of answer.type === 'failure' ? answer.errors : []) {
          context.addIssue({ code: 'custom', message: `is not Cedar: ${message}` });
        }
      })
      .optional()
      .describe('Cedar policies. If given, one of them must permit a request, and none forbid it.'),
    entities: z
      .array(
        z.strictObject({
          ...uid,
          properties: z.record(text, z.json()).default({}),
          parents: z.array(z.strictObject(uid)).default([]),
        }),
      )
      .default([])
      .describe("What the policy knows of subjects and resources. A request's own properties win."),
    without_mission: z
      .boolean()
      .default(false)
      .describe('Also judges requests that name no Mission, by the policy alone.'),
  })
  .refine(({ policy, without_mission }) => policy ?? !without_mission, {
    path: ['policy'],
    message: 'is needed by without_mission',
  });
