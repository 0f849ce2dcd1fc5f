import { Ajv2020, type ErrorObject, type ValidateFunction } from 'ajv/dist/2020.js';
import formats from 'ajv-formats';
import { parseIJson } from '../input/i-json.js';
import { LIMITS } from '../input/limits.js';
import { formatPath } from '../input/parse-shape.js';
import { Refusal } from '../input/refusal.js';
import { isJsonObject } from '../json/json.js';
import { lacksOffset, parseTimestamp } from '../time/timestamp.js';
import { MISSION_INTENT_SCHEMA, type MissionIntent } from './schema.js';

const NAME = 'mission_intent';
const invalid = (message: string) => new Refusal('invalid_request', message);

let validator: ValidateFunction<MissionIntent> | undefined;

/** Turns the text of the `mission_intent` parameter into an intent that can still be approved. */
export function parseIntent(text: string, now: Date): MissionIntent {
  if (Buffer.byteLength(text) > LIMITS.intentBytes) {
    throw invalid(`${NAME} exceeds the size limit of ${LIMITS.intentBytes / 1024} KiB`);
  }
  const value = parseIJson(text, NAME, { maxListItems: LIMITS.listItems });

  const expiry = isJsonObject(value) ? value.mission_expiry : undefined;
  if (typeof expiry === 'string' && lacksOffset(expiry)) {
    throw invalid(
      `${NAME}.mission_expiry has no offset, so it is ambiguous; end it with Z or +hh:mm`,
    );
  }

  validator ??= formats.default(new Ajv2020()).compile<MissionIntent>(MISSION_INTENT_SCHEMA);
  if (!validator(value)) throw invalid(describe(validator.errors?.[0]));

  if (expiryOf(value) <= now) throw invalid(`${NAME}.mission_expiry is already in the past`);
  return value;
}

export function expiryOf(intent: MissionIntent): Date {
  const expiry = parseTimestamp(intent.mission_expiry);
  if (!expiry) throw invalid(`${NAME}.mission_expiry must be an RFC 3339 timestamp`);
  return expiry;
}

function describe(error: ErrorObject | undefined): string {
  const steps = (error?.instancePath ?? '').split('/').slice(1);
  const path = formatPath([
    NAME,
    ...steps.map((step) => (/^\d+$/.test(step) ? Number(step) : step)),
  ]);
  if (error?.keyword === 'required') return `${path}.${error.params.missingProperty} is required`;
  if (error?.params.format === 'date-time') return `${path} must be an RFC 3339 timestamp`;
  return `${path} ${error?.message}`;
}
