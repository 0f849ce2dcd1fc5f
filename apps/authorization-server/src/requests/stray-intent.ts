import { OAuthError, type RequestParameters } from '@missionbound/oauth';
import { PROPOSAL_PARAMETERS } from './mission-proposals.js';

/** Ignoring an intent would leave the client believing that it acts under that Mission. */
export function refuseStrayIntent(parameters: RequestParameters): void {
  const stray = PROPOSAL_PARAMETERS.find((name) => parameters.has(name));
  if (!stray) return;
  throw new OAuthError(
    'invalid_request',
    `${stray} is accepted only at the PAR and CIBA endpoints`,
  );
}
