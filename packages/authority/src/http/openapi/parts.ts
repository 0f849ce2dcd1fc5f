import { type MISSION_API_SCOPES, READER_SCOPES } from '../authentication/service-tokens.js';
import { ref, type SchemaName } from './schemas.js';

export const json = (description: string, name: SchemaName) => ({
  description,
  content: { 'application/json': { schema: ref(name) } },
});

export const problem = (description: string) => ({
  description,
  content: { 'application/problem+json': { schema: ref('Problem') } },
});

/** Any one of the scopes is enough. */
export const scopes = (...names: (typeof MISSION_API_SCOPES)[number][]) =>
  names.map((name) => ({ serviceToken: [name] }));

export const READERS = scopes(...READER_SCOPES);

export const inPath = (name: string) => ({
  name,
  in: 'path',
  required: true,
  schema: { type: 'string' },
});

export const inQuery = (
  name: string,
  description: string,
  schema: object = { type: 'string' },
) => ({
  name,
  in: 'query',
  description,
  schema,
});

export const SHARED_RESPONSES = {
  Invalid: problem('The request is malformed, and `detail` says where.'),
  Unauthenticated: problem('The token or the proof is missing or not valid.'),
  Forbidden: problem('The caller lacks the scope, or policy refuses.'),
  NotFound: problem("It does not exist, or is out of the caller's reach."),
  Failed: problem('Such as 413 for a large body, or 429 and 503, which have `Retry-After`.'),
};

const shared = (name: keyof typeof SHARED_RESPONSES) => ({
  $ref: `#/components/responses/${name}`,
});

export const REFUSALS = {
  400: shared('Invalid'),
  401: shared('Unauthenticated'),
  403: shared('Forbidden'),
  default: shared('Failed'),
};
export const REFUSALS_BY_ID = { ...REFUSALS, 404: shared('NotFound') };

/** Describes a webhook or a callback, which the state authority posts to a configured address. */
export const notification = (operationId: string, summary: string, body: SchemaName) => ({
  post: {
    operationId,
    summary,
    security: [{ notificationToken: [] }],
    requestBody: { ...json('It holds no intent text.', body), required: true },
    responses: { '2XX': { description: 'Received. After any other answer it is sent again.' } },
  },
});
