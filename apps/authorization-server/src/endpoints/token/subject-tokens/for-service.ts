import { OAuthError } from '@missionbound/oauth';

const MEMBERS = ['mission_state', 'mission_constraint', 'actor_revoked', 'acr_values', 'max_age'];

/**
 * The gate words its refusals for the Mission's agent. A service may know the Mission by a pairwise
 * id, so it learns neither the real one nor a successor's.
 */
export function rethrowForService(error: unknown): never {
  if (!(error instanceof OAuthError) || error.status >= 500) throw error;
  const { code, status, headers, message } = error;
  const members = Object.fromEntries(MEMBERS.map((name) => [name, error.members[name]]));
  const state = members.mission_state;
  const reason = state ? `The Mission is not active: ${state}` : message;
  throw new OAuthError(code, reason, { status, headers, members });
}
