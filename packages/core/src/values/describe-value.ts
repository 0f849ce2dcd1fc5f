import { isJsonObject, type Json } from '../json/json.js';
import { describeDuration, isDuration } from '../time/duration.js';
import { describeInstant, lacksOffset, parseTimestamp } from '../time/timestamp.js';
import { describeMoney, describeNumber, moneySchema } from './money.js';

/** A value in words: a line, or a list of parts that each have a name. */
export type Outline = string | { name: string; value: Outline }[];

/** A number without a name, or with one of these, may be a label: the year 2026 is not "2,026". */
const NAMES_A_LABEL =
  /^$|\b(id|no|number|code|year|zip|pin|port|phone|version|ref|reference|account|invoice|order)s?$/i;
const NAMES_AN_AMOUNT = /\b(amount|price|cost|total|budget|fee|balance)s?\b/i;
const DECIMAL = /^-?[1-9]\d{0,63}(\.\d{1,64})?$/;

/** `max_amount` and `maxAmount` as "max amount". */
export function describeKey(key: string): string {
  const spaced = key.replaceAll('_', ' ').trim();
  // A name with a slash or a colon is a URI, which must stay exact.
  if (spaced === '' || /[/:]/.test(key)) return key || 'no name';
  return spaced
    .replace(/(?<=\p{Ll})(?=\p{Lu})/gu, ' ')
    .replace(/(?<= )\p{Lu}(?=\p{Ll})/gu, (initial) => initial.toLowerCase());
}

/** Any JSON value in words, with nothing left out. `name` says what it is a value of. */
export function outlineOf(value: Json, name = ''): Outline {
  if (Array.isArray(value)) {
    const items = value.map((item) => outlineOf(item, name));
    // With a comma or a gap among the items, a reader could not tell where each ends.
    const inOneLine = items.every((item) => typeof item === 'string' && /^[^,]+$/.test(item));
    if (inOneLine) return items.join(', ') || 'none';
    return items.map((item, index) => ({ name: `item ${index + 1}`, value: item }));
  }
  if (!isJsonObject(value)) return describeScalar(value, name);

  const money = moneySchema.safeParse(value);
  if (money.success) return describeMoney(money.data);
  const parts = Object.entries(value).map(([key, member]) => ({
    name: describeKey(key),
    value: outlineOf(member, describeKey(key)),
  }));
  return parts.length > 0 ? parts : 'none';
}

/** The same words on one line. */
export function describeValue(value: Json, name?: string): string {
  return flatten(outlineOf(value, name));
}

function flatten(outline: Outline): string {
  if (typeof outline === 'string') return outline;
  return outline
    .map(({ name, value }) =>
      typeof value === 'string' ? `${name}: ${value}` : `${name} (${flatten(value)})`,
    )
    .join('; ');
}

function describeScalar(value: string | number | boolean | null, name: string): string {
  if (value === null) return 'none';
  if (typeof value === 'boolean') return value ? 'yes' : 'no';
  const isLabel = NAMES_A_LABEL.test(name);
  if (typeof value === 'number') return isLabel ? String(value) : describeNumber(value);
  if (!isLabel && NAMES_AN_AMOUNT.test(name) && DECIMAL.test(value)) {
    return value.replace(/^-?\d+/, describeNumber);
  }
  if (isDuration(value)) return describeDuration(value);
  return describeTimestamp(value) ?? (value || 'empty');
}

function describeTimestamp(text: string): string | undefined {
  const local = lacksOffset(text);
  const instant = parseTimestamp(local ? `${text}Z` : text);
  if (!instant) return undefined;
  const words = describeInstant(instant, instant.getUTCSeconds() === 0 ? 'minute' : 'second');
  return local ? words.replace(/ UTC$/, '') : words;
}
