import type { JsonObject } from '@missionbound/core';
import { z } from 'zod';

/** The part of its parent's authority that a sub-agent gets. A member that is left out does not narrow. */
export interface Share {
  /** Resource identifiers, and not URLs under them. */
  resources?: readonly string[];
  actions?: readonly string[];
  /** Entries of `authorization_details`, which can also tighten constraints. */
  details?: readonly JsonObject[];
}

const words = z.array(z.string().regex(/^\S+$/)).min(1).optional();
// The schema is strict, since a server would take an empty or misspelt member for "everything".
export const shareSchema = z.strictObject({
  resources: words,
  actions: words,
  details: z.array(z.looseObject({})).min(1).optional(),
});

export function parametersOf(share: Share): [string, string][] {
  const parsed = shareSchema.safeParse(share);
  if (!parsed.success) throw new TypeError(`Cannot delegate: ${z.prettifyError(parsed.error)}`);
  const { resources = [], actions, details } = parsed.data;
  const parameters = resources.map((resource): [string, string] => ['resource', resource]);
  if (actions) parameters.push(['scope', actions.join(' ')]);
  if (details) parameters.push(['authorization_details', JSON.stringify(details)]);
  return parameters;
}
