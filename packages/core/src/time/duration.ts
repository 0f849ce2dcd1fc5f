import { Temporal } from 'temporal-polyfill';
import { z } from 'zod';

// Months and years vary in length. XML Schema Part 2 §3.2.6.2 orders durations from these four
// dates, which between them give the shortest and the longest readings.
const REFERENCE_DATES = ['1696-09-01', '1697-02-01', '1903-03-01', '1903-07-01'];
const UNITS = ['years', 'months', 'weeks', 'days', 'hours', 'minutes', 'seconds'] as const;
const DURATION =
  /^P(\d{1,3}Y)?(\d{1,4}M)?(\d{1,4}W)?(\d{1,5}D)?(T(?=\d)(\d{1,6}H)?(\d{1,8}M)?(\d{1,9}S)?)?$/;

export function isDuration(value: unknown): value is string {
  return typeof value === 'string' && value !== 'P' && DURATION.test(value);
}

export const durationSchema = z
  .string()
  .refine(isDuration, 'expected an ISO 8601 duration such as P30D or PT8H');

/** Whether `duration` is no longer than `limit`, whichever day both start on. */
export function fitsWithin(duration: string, limit: string): boolean {
  const limits = endsOf(limit);
  return endsOf(duration).every((end, i) => end <= (limits[i] ?? Number.NEGATIVE_INFINITY));
}

// The ends of durations are remembered, because calendar arithmetic is slow and the gate compares
// each requested entry with each approved one.
const REMEMBERED_DURATIONS = 1024;
const knownEnds = new Map<string, number[]>();

function endsOf(duration: string): number[] {
  const known = knownEnds.get(duration);
  if (known) return known;
  const ends = REFERENCE_DATES.map((start) => addDuration(new Date(start), duration).getTime());
  if (knownEnds.size >= REMEMBERED_DURATIONS) knownEnds.clear();
  knownEnds.set(duration, ends);
  return ends;
}

export function addDuration(start: Date, duration: string): Date {
  const from = Temporal.Instant.fromEpochMilliseconds(start.getTime()).toZonedDateTimeISO('UTC');
  return new Date(from.add(duration).epochMilliseconds);
}

/** `P1DT12H` and `PT129600S` as "1 day 12 hours". */
export function describeDuration(text: string): string {
  const { years, months, weeks, days, hours, minutes, seconds } = Temporal.Duration.from(text);
  const duration = Temporal.Duration.from({ days, hours, minutes, seconds })
    .round({ largestUnit: 'days' })
    .with({ years, months, weeks });
  const parts = UNITS.filter((unit) => duration[unit] > 0).map(
    (unit) =>
      `${duration[unit].toLocaleString('en')} ${duration[unit] === 1 ? unit.slice(0, -1) : unit}`,
  );
  return parts.join(' ') || '0 seconds';
}

const RELATIVE = new Intl.RelativeTimeFormat('en');
const SECONDS_IN = [
  ['year', 31_557_600],
  ['day', 86_400],
  ['hour', 3600],
  ['minute', 60],
] as const;

/** "in 1 hour" or "3 minutes ago". */
export function describeDistance(instant: Date, now: Date): string {
  const seconds = (instant.getTime() - now.getTime()) / 1000;
  for (const [unit, length] of SECONDS_IN) {
    const count = Math.abs(seconds) / length;
    // Rounding a small count misleads: 80 minutes are not "1 hour".
    const fits = count >= 1.9 || Math.abs(count - 1) <= 0.05 || (unit === 'minute' && count > 1);
    if (fits) return RELATIVE.format(Math.sign(seconds) * Math.round(count), unit);
  }
  return seconds > 0 ? 'in less than a minute' : 'just now';
}
