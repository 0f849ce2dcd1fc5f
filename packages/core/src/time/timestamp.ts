import { Temporal } from 'temporal-polyfill';

const LOCAL_TIME = /^\d{4}-\d\d-\d\d[Tt ]\d\d:\d\d:\d\d(\.\d+)?/;
const OFFSET = /^([Zz]|[+-]\d\d:\d\d)$/;
const PLAIN_UTC = /^\d{4}-\d\d-\d\dT\d\d:\d\d:[0-5]\d(\.\d{3})?Z$/;

export function lacksOffset(text: string): boolean {
  return LOCAL_TIME.exec(text)?.[0] === text;
}

/** The instant of an RFC 3339 timestamp in any spelling, rounded down to the millisecond. */
export function parseTimestamp(text: string): Date | undefined {
  const local = LOCAL_TIME.exec(text)?.[0];
  if (!local || !OFFSET.test(text.slice(local.length))) return undefined;
  try {
    // RFC 3339 allows any number of fraction digits, and Temporal only nine.
    return new Date(Temporal.Instant.from(text.replace(/(\.\d{3})\d+/, '$1')).epochMilliseconds);
  } catch {
    return undefined;
  }
}

/** A valid RFC 3339 timestamp in the one spelling that every date library reads. */
export function toPlainUtc(text: string): string {
  if (PLAIN_UTC.test(text)) return text;
  const instant = parseTimestamp(text);
  if (!instant) throw new RangeError('Not an RFC 3339 timestamp');
  return instant.toISOString();
}

export function epochSeconds(time: Date | string): number {
  // `Date` alone reads a leap second as NaN, which no comparison with a deadline would catch.
  const instant = typeof time === 'string' ? new Date(toPlainUtc(time)) : time;
  return Math.floor(instant.getTime() / 1000);
}

const formatOf = (timeStyle: 'short' | 'medium') =>
  new Intl.DateTimeFormat('en-GB', { dateStyle: 'medium', timeStyle, timeZone: 'UTC' });
let formats: Record<'minute' | 'second', Intl.DateTimeFormat> | undefined;

/** "5 Jan 2030, 09:30 UTC". */
export function describeInstant(instant: Date, to: 'minute' | 'second' = 'minute'): string {
  // The formats are made on first use, since loading the locale is slow and most processes show no
  // time.
  formats ??= { minute: formatOf('short'), second: formatOf('medium') };
  return `${formats[to].format(instant)} UTC`;
}
