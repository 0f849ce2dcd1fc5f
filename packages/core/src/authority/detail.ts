import { z } from 'zod';
import { LIMITS } from '../input/limits.js';
import { Refusal } from '../input/refusal.js';
import { type Json, type JsonObject, jsonObjectSchema } from '../json/json.js';

export const RESOURCE_ACCESS = 'resource_access';

/** One RFC 9396 entry. Every type has these four members, and may register more. */
export type AuthorizationDetail = {
  type: string;
  resource: string;
  actions: string[];
  constraints: JsonObject;
  [member: string]: Json;
};

const name = z.string().min(1);

export const authorizationDetailSchema: z.ZodType<AuthorizationDetail> = z
  .object({
    type: name,
    resource: name,
    actions: z.array(name),
    constraints: jsonObjectSchema.default({}),
  })
  .catchall(z.custom<Json>());

/** The members that an entry's type adds to the common four. */
export function membersOf(detail: AuthorizationDetail): JsonObject {
  const {
    type: _type,
    resource: _resource,
    actions: _actions,
    constraints: _c,
    ...members
  } = detail;
  return members;
}

/**
 * Limits the entries, which could otherwise multiply at every hop: one requested entry can match
 * many.
 */
export function withinEntryLimit(details: AuthorizationDetail[]): AuthorizationDetail[] {
  if (details.length <= LIMITS.listItems) return details;
  throw new Refusal(
    'invalid_authorization_details',
    `authorization_details would come to more than the limit of ${LIMITS.listItems} entries`,
  );
}

/** The union of the entries' actions, which is a token's scope. */
export function actionsOf(details: readonly AuthorizationDetail[]): string[] {
  const actions = new Set<string>();
  for (const detail of details) for (const action of detail.actions) actions.add(action);
  return [...actions].sort();
}

export function resourcesOf(details: readonly AuthorizationDetail[]): string[] {
  return [...new Set(details.map((detail) => detail.resource))];
}

/** Keeps only the given actions, and drops the entries that are left with none. */
export function restrictToActions(
  details: readonly AuthorizationDetail[],
  actions: readonly string[],
): AuthorizationDetail[] {
  return details
    .map((detail) => ({ ...detail, actions: detail.actions.filter((a) => actions.includes(a)) }))
    .filter((detail) => detail.actions.length > 0);
}
