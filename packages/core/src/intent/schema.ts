import { LIMITS } from '../input/limits.js';
import type { JsonObject } from '../json/json.js';

/** The task that an agent proposes, in the user's language. It is not authority. */
export type MissionIntent = {
  goal: string;
  objects: string[];
  constraints: string[];
  success_criteria: string[];
  /** RFC 3339, with an offset. */
  mission_expiry: string;
  purpose?: string;
  /** Machine-readable bounds. Each key needs an enforcer, or the intent is refused. */
  context?: JsonObject;
};

const text = (maxLength: number) => ({ type: 'string', minLength: 1, maxLength });
const list = (maxLength: number, minItems: number) => ({
  type: 'array',
  items: text(maxLength),
  minItems,
  maxItems: LIMITS.listItems,
});

/** Published at `mission_intent_schema_uri`. Unknown members are extensions: kept and hashed. */
export const MISSION_INTENT_SCHEMA: JsonObject = {
  $schema: 'https://json-schema.org/draft/2020-12/schema',
  title: 'Mission Intent',
  type: 'object',
  required: ['goal', 'objects', 'constraints', 'success_criteria', 'mission_expiry'],
  additionalProperties: true,
  properties: {
    goal: text(2048),
    objects: list(256, 1),
    constraints: list(512, 0),
    success_criteria: list(512, 1),
    mission_expiry: { type: 'string', format: 'date-time' },
    purpose: { type: 'string', format: 'uri' },
    context: { type: 'object', additionalProperties: true },
  },
};
