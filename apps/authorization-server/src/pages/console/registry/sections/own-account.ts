import type { Entry } from '@missionbound/core';
import { conflict, type OAuthError } from '@missionbound/oauth';
import type { Viewer } from '../../viewer/viewer.js';

export function isOwnAccount({ user }: Viewer, { kind, id }: Pick<Entry, 'kind' | 'id'>): boolean {
  return kind === 'user' && id === user.sub;
}

/** Refuses what would lock an administrator out, who may be the only one. */
export function lockOut(deed: string): OAuthError {
  const reason = `You cannot ${deed}, since that would lock you out. Ask another administrator.`;
  return conflict(reason);
}
