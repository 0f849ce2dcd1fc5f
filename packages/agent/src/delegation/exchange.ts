import { authorizationDetailSchema, missionReferenceSchema } from '@missionbound/core';
import { z } from 'zod';
import type { Lineage } from '../lineage/lineage.js';
import { invalidResponse } from '../servers/explain.js';

const answerSchema = z.object({
  refresh_token: z.string(),
  mission: missionReferenceSchema,
  authorization_details: z.array(authorizationDetailSchema),
});

/** Gets a grant for the sub-agent that `assertion` names. A refusal does not spend the assertion. */
export function exchangeFor(lineage: Lineage, assertion: string, share: [string, string][]) {
  return lineage.run(async ({ approved: parent, grant }) => {
    const response = await grant.delegate(assertion, share);
    const answer = answerSchema.safeParse(response).data;
    if (!answer) throw invalidResponse(grant.servers.issuer, 'it holds no grant for the sub-agent');
    // Another worker may have moved the parent's grant to a successor.
    const approved = { ...parent, id: answer.mission.id, authority: answer.authorization_details };
    return { approved, refresh_token: answer.refresh_token, response };
  });
}
