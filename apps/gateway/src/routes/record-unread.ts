import { OAuthError } from '@missionbound/oauth';
import type { Logger } from '@missionbound/platform';
import type { Caller } from '@missionbound/resource';
import { recordRefusal } from '../protection/decisions.js';
import { UnmappedRoute } from './refusals.js';

/** Records a request that matched no route, or that its route could not read. */
export async function recordUnread(caller: Caller, logger: Logger, action: string, error: unknown) {
  if (!(error instanceof OAuthError)) return;
  const why = error instanceof UnmappedRoute ? 'unknown_action' : 'invalid_request';
  await recordRefusal(caller, logger, action, why);
}
