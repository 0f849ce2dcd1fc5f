import { z } from 'zod';
import { parseIJson } from '../input/i-json.js';
import { LIMITS } from '../input/limits.js';
import { parseShape } from '../input/parse-shape.js';
import { jsonObjectSchema } from '../json/json.js';

const name = z.string().min(1);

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
