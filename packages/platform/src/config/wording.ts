import { didYouMean } from '@missionbound/core';
import { z } from 'zod';
import type { Problem } from './problem.js';

/** A longer list would bury the mistake, and the reference has it. */
const MOST_KEYS_LISTED = 12;

const MOST_HINTS = 20;

/** A finished issue has lost its schema, but still has the same list of unknown keys. */
const knownBeside = new WeakMap<string[], string[]>();

const TYPES: Record<string, string> = {
  array: 'a list',
  boolean: 'true or false',
  int: 'a whole number',
  number: 'a number',
  object: 'a mapping of keys to values',
  record: 'a mapping of keys to values',
  string: 'text',
};
const UNITS: Record<string, string> = { string: 'character', array: 'item' };

/** Words a schema's complaint for whoever wrote the YAML or JSON. It never quotes their value. */
export function wordingOf(issue: z.core.$ZodRawIssue): string | undefined {
  switch (issue.code) {
    case 'invalid_type':
      return wrongType(issue.expected, issue.input);
    case 'invalid_value':
      return oneOf(issue.values);
    case 'invalid_union':
      if (Array.isArray(issue.options)) return oneOf(issue.options);
      return issue.input === undefined ? 'is required' : 'has none of the forms that it can take';
    case 'invalid_key':
      return `is not a valid key: ${issue.issues[0]?.message}`;
    case 'too_small':
      if (UNITS[issue.origin] && issue.minimum === 1 && !issue.exact) return 'must not be empty';
      return bound(issue.inclusive === false ? 'more than' : 'at least', issue.minimum, issue);
    case 'too_big':
      return bound(issue.inclusive === false ? 'less than' : 'at most', issue.maximum, issue);
    case 'unrecognized_keys': {
      const known = issue.inst instanceof z.ZodObject ? Object.keys(issue.inst.shape) : [];
      knownBeside.set(issue.keys, known);
      return unknownKey(known);
    }
    default:
      return undefined;
  }
}

/** Each unknown key is a problem of its own. */
export function problemsOf(issue: z.core.$ZodIssue): Problem[] {
  if (issue.code !== 'unrecognized_keys') return [issue];
  const known = knownBeside.get(issue.keys) ?? [];
  return issue.keys.map((key, index) => {
    const question = index < MOST_HINTS && didYouMean(key, known);
    return {
      // In `{client_secret:abc}` the missing space makes the secret a part of the key.
      path: [...issue.path, key.replace(/([:=\s]).+/s, '$1…')],
      message: question ? `is not a setting${question}` : issue.message,
    };
  });
}

function wrongType(expected: string, input: unknown): string | undefined {
  if (input === undefined) return 'is required';
  if (input === null) return 'has no value';
  if (typeof input === 'string') {
    if (expected === 'number') return 'expected a number, with no quotes or unit';
    if (expected === 'boolean') return 'expected true or false, with no quotes';
  }
  if (expected === 'string' && typeof input !== 'object') return 'expected text; put it in quotes';
  const type = TYPES[expected];
  return type && `expected ${type}${Array.isArray(input) ? ', not a list' : ''}`;
}

function oneOf(values: readonly unknown[]): string {
  return `expected ${values.length > 1 ? 'one of ' : ''}${values.map(String).join(', ')}`;
}

function bound(
  relation: string,
  limit: number | bigint,
  { origin, exact }: { origin: string; exact?: boolean },
): string {
  const amount = `${exact ? 'exactly' : relation} ${limit}`;
  const unit = UNITS[origin];
  return unit ? `must have ${amount} ${unit}${limit === 1 ? '' : 's'}` : `must be ${amount}`;
}

function unknownKey(known: string[]): string {
  const listed = known.length > 0 && known.length <= MOST_KEYS_LISTED;
  return listed ? `is not a setting; ${oneOf(known)}` : 'is not a setting';
}
