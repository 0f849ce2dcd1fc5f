import { resolveResource } from '@missionbound/core/portable';
import { readableDetails, splitScope } from '@missionbound/oauth/portable';
import type { Caller } from '../protection/caller.js';

/** With no Mission, a token of this scope sees every tool and can call none. */
export const LIST_TOOLS_SCOPE = 'mcp.tools.list';

/**
 * Whether some call of an action could be permitted. `authorize` is not asked, as it counts calls.
 */
export function holdsAction({ claims }: Caller, resource: string, action: string): boolean {
  if (!splitScope(claims.scope).includes(action)) return false;
  // The scope of a token for several resources does not say at which an action is allowed.
  const entries = readableDetails(claims);
  return (
    entries?.some(
      (entry) => entry.actions.includes(action) && resolveResource(entry.resource, [resource]),
    ) ?? true
  );
}
