import { contextOfGrant } from '../client-context/request.js';
import { requireCurrent } from '../lineage/lineage.js';
import { lineageOf, type Mission } from '../mission/mission.js';
import { invalidResponse } from '../servers/explain.js';
import type { Servers } from '../servers/servers.js';
import { openGrantRequest } from './grant-request.js';
import { type Proposal, push } from './proposal.js';

/** What the user's next sign-in must meet (RFC 9470). A `StepUpRequiredError` is one. */
export interface SignInDemand {
  readonly acrValues?: readonly string[] | undefined;
  /** In seconds. */
  readonly maxAge?: number | undefined;
}

/** Has the user sign in again, for a new grant under the same Mission. */
export function stepUp(
  servers: Servers,
  mission: Mission,
  { acrValues = [], maxAge }: SignInDemand,
  redirectUri: string,
): Promise<Proposal> {
  const lineage = lineageOf(mission);
  if (!lineage) throw new TypeError('A step-up needs the Mission object that the agent gave');
  return lineage.run(async ({ approved: { id, clientContext } }) => {
    const grantRequest = await openGrantRequest(servers, {
      parameters: {
        mission_id: id,
        ...(acrValues.length > 0 && { acr_values: acrValues.join(' ') }),
        ...(maxAge !== undefined && { max_age: String(maxAge) }),
        // With no `acr_values` or `max_age`, the server would reuse the session that the API found
        // too weak.
        ...(acrValues.length === 0 && maxAge === undefined && { prompt: 'login' }),
      },
      context: contextOfGrant(clientContext),
      inherited: clientContext,
      async adopt(held) {
        // If the ids differ, the old grant moves to its successor, which may be the new grant's
        // Mission.
        if (held.approved.id !== id) await lineage.run(requireCurrent);
        if (![id, lineage.current.approved.id].includes(held.approved.id)) {
          throw invalidResponse(servers.issuer, 'the new grant is under another Mission');
        }
        held.takeOver(lineage.current);
        await lineage.adopt(held);
        return mission;
      },
    });
    return push(grantRequest, redirectUri);
  });
}
