import { parseIJson } from '../input/i-json.js';
import { LIMITS } from '../input/limits.js';
import { parseShape } from '../input/parse-shape.js';
import { quote, Refusal } from '../input/refusal.js';
import { isJsonObject, type Json, type JsonObject } from '../json/json.js';
import { type ClientContext, CONTEXT_SCHEMAS, CONTEXT_TYPES, type Contexts } from './schema.js';

const malformed = (reason: string) =>
  new Refusal('invalid_client_context', `client_context ${reason}`);

/** Parses the text of the `client_context` parameter. */
export function parseClientContext(text: string): ClientContext {
  if (Buffer.byteLength(text) > LIMITS.clientContextBytes) {
    throw malformed(`exceeds the limit of ${LIMITS.clientContextBytes / 1024} KiB`);
  }
  return readClientContext(parseIJson(text, 'client_context', { code: 'invalid_client_context' }));
}

/** Reads the parameter's value, or a token's claim, in either form. */
export function readClientContext(value: Json | undefined): ClientContext {
  if (!isJsonObject(value)) throw malformed('must be a JSON object');
  const { type, ...members } = value;
  if (value.contexts === undefined && typeof type === 'string') {
    return { form: 'flat', contexts: contextsOf([[type, members]]) };
  }
  const entries = isJsonObject(value.contexts) ? Object.entries(value.contexts) : [];
  if (entries.length === 0) throw malformed('needs a type, or contexts with at least one member');
  return { form: 'envelope', contexts: contextsOf(entries) };
}

function contextsOf(entries: [string, Json][]): Contexts {
  const checked = entries.map(([name, members]) => {
    const type = CONTEXT_TYPES.find((known) => known === name);
    if (!type) {
      const reason = `The client_context type ${quote(name)} is not supported`;
      throw new Refusal('unsupported_client_context_type', reason);
    }
    if (!isJsonObject(members)) throw malformed(`must have an object as its ${type}`);
    const path = `client_context.${type}`;
    return [
      type,
      parseShape<object>(CONTEXT_SCHEMAS[type], members, path, 'invalid_client_context_value'),
    ];
  });
  return Object.fromEntries(checked);
}

/** The claim, in the form in which the context was sent. */
export function writeClientContext({ form, contexts }: ClientContext): JsonObject {
  const present = Object.entries(contexts).filter(([, members]) => members !== undefined);
  const [[type, members] = [], ...others] = present;
  const claim = form === 'flat' && others.length === 0 ? { type, ...members } : { contexts };
  return JSON.parse(JSON.stringify(claim));
}
