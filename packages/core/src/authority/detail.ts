import { z } from 'zod';
import { parseIJson } from '../input/i-json.js';
import { LIMITS } from '../input/limits.js';
import { parseShape } from '../input/parse-shape.js';
import { Refusal } from '../input/refusal.js';
import { canonicalJson, type Json, type JsonObject, jsonObjectSchema } from '../json/json.js';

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

/** An entry as a client asks for it. What it leaves out is inherited from the approved one. */
export const requestedDetailSchema = z.object({
  type: name,
  resource: name,
  actions: z.array(name).min(1).optional(),
  constraints: jsonObjectSchema,
  members: jsonObjectSchema,
});
export type RequestedDetail = z.infer<typeof requestedDetailSchema>;

const parameterSchema = z
  .array(
    jsonObjectSchema
      .transform(({ type, resource, actions, constraints = {}, ...members }): unknown => ({
        type,
        resource,
        actions,
        constraints,
        members,
      }))
      .pipe(requestedDetailSchema),
  )
  .min(1);

/** Parses the text of the `authorization_details` parameter. */
export function parseRequestedDetails(text: string): RequestedDetail[] {
  const code = 'invalid_authorization_details';
  const value = parseIJson(text, 'authorization_details', { code, maxListItems: LIMITS.listItems });
  return parseShape(parameterSchema, value, 'authorization_details', code);
}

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

/** Sorts by `type`, then `resource`, then JCS text, each compared as UTF-8 bytes. */
export function inCanonicalOrder<T extends { type: string; resource?: Json }>(
  details: readonly T[],
): T[] {
  if (details.length < 2) return [...details];
  return details
    .map((detail) => ({
      detail,
      type: Buffer.from(detail.type),
      resource: Buffer.from(typeof detail.resource === 'string' ? detail.resource : ''),
      text: Buffer.from(canonicalJson(detail)),
    }))
    .sort(
      (a, b) => a.type.compare(b.type) || a.resource.compare(b.resource) || a.text.compare(b.text),
    )
    .map(({ detail }) => detail);
}

/** Merges identical entries and puts the rest in canonical order. */
export function normalizeDetails(details: readonly AuthorizationDetail[]): AuthorizationDetail[] {
  const normal = details.map((detail) => ({ ...detail, actions: actionsOf([detail]) }));
  if (normal.length < 2) return normal;
  const distinct = new Map(normal.map((detail) => [canonicalJson(detail), detail]));
  return inCanonicalOrder([...distinct.values()]);
}

/** Each requested entry can match many approved ones, so without a limit every hop could multiply. */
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
