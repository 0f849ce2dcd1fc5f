import { OAuthError, type RequestParameters } from '@missionbound/oauth';
import { PROPOSAL_PARAMETERS } from './mission-proposals.js';

/**
 * Refuses an intent at an endpoint that takes none. If it were ignored, the client would believe
 * that it acts under that Mission.
 */
export function refuseStrayIntent(parameters: RequestParameters): void {
  const stray = PROPOSAL_PARAMETERS.find((name) => parameters.has(name));
  if (!stray) return;
  throw new OAuthError(
    'invalid_request',
    `${stray} is accepted only at the PAR and CIBA endpoints`,
  );
}
