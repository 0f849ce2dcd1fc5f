import { conflict, OAuthError } from '@missionbound/oauth';
import type { Section } from '../sections/sections.js';

/** Why a form that edits or deletes an entry changed nothing. */
export function reasonOf({ status, message }: OAuthError, { noun }: Section): string {
  if (status !== 412) return message;
  return `This ${noun} was changed after you opened the page, so nothing was done.`;
}

/** An id may be taken in this tenant or in another, and the two are not told apart. */
export function asTakenId(error: unknown, id: string, { kind }: Section): unknown {
  if (!(error instanceof OAuthError) || ![404, 412].includes(error.status)) return error;
  const reason =
    kind === 'group' || kind === 'rule'
      ? `The name “${id}” is taken. Choose another.`
      : `The id “${id}” is taken. Choose another name, or type another id.`;
  return conflict(reason);
}
