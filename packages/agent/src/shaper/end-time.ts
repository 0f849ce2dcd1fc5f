import { parseTimestamp } from '@missionbound/core';
import { casual, type ParsedResult } from 'chrono-node/en';
import { Temporal } from 'temporal-polyfill';

/** `unclear` if the text speaks of an end that could be read in more than one way. */
export type EndTime = Date | 'unclear' | undefined;

const CUE = String.raw`\b(?:by|until|till|due|deadline(?: is|:)?|not? later than)\s+(?:(?:on|at|the)\s+)*`;
const ENDS_IN_CUE = new RegExp(`${CUE}$`, 'i');
// These words name an end that cannot be dated. A default lifetime must not replace it.
const VAGUE_END = new RegExp(
  String.raw`\b(?:until|till|deadline|within\s+\d+)\b|${CUE}(?:end|close|eod|eow|cob|\d)`,
  'i',
);
const DAY_OR_MONTH_FIRST = /(?<![\d/.-])(0?[1-9]|1[0-2])[/.-](?!\1\b)(0?[1-9]|1[0-2])(?!\d)/;
const MORNING_OR_EVENING = /(?<![\d:])([1-9]|1[0-2])(:\d\d)?(?![\d:])/;

/** A date in a prompt is an end only after a word such as "by": others say what the task is about. */
export function endInPrompt(prompt: string, now: Temporal.ZonedDateTime): EndTime {
  const dates = datesIn(prompt, now);
  const before = ({ index }: ParsedResult) => prompt.slice(0, index);
  const ends = dates.filter(
    (date) => /^within\b/i.test(date.text) || ENDS_IN_CUE.test(before(date)),
  );
  if (ends.length > 0) return onlyEnd(ends, now);
  // "For 2 hours" and "before Friday" may be a deadline, or may describe the data, so they are
  // unclear.
  const perhaps = dates.some(
    (date) => /^(in|for) /i.test(date.text) || /\bbefore $/i.test(before(date)),
  );
  return perhaps || VAGUE_END.test(prompt) ? 'unclear' : undefined;
}

export function endInAnswer(answer: string, now: Temporal.ZonedDateTime): EndTime {
  const exact = parseTimestamp(answer);
  if (exact) return exact;
  const found = datesIn(answer, now);
  // A bare "2 hours" is a length of time.
  return onlyEnd(found.length > 0 ? found : datesIn(`in ${answer}`, now), now);
}

function datesIn(text: string, now: Temporal.ZonedDateTime): ParsedResult[] {
  const timezone = now.offsetNanoseconds / 60e9;
  return casual.parse(
    text,
    { instant: new Date(now.epochMilliseconds), timezone },
    { forwardDate: true },
  );
}

function onlyEnd(found: ParsedResult[], now: Temporal.ZonedDateTime): EndTime {
  const [first, ...others] = found.map((result) => instantOf(result, now));
  return others.every((other) => Number(other) === Number(first)) ? first : 'unclear';
}

function instantOf(
  { start, end, text }: ParsedResult,
  now: Temporal.ZonedDateTime,
): Date | 'unclear' {
  if (end || DAY_OR_MONTH_FIRST.test(text) || /\b(next|this|last)\b/i.test(text)) return 'unclear';
  if (start.tags().has('result/relativeDate') || start.isCertain('timezoneOffset')) {
    return start.date();
  }
  const timed = start.isCertain('hour');
  if (!timed && !start.isCertain('day') && !start.isCertain('weekday')) return 'unclear';
  if (!timed && /morning|afternoon/i.test(text)) return 'unclear';
  // On a Monday, "by Monday" is today or in a week.
  if (!start.isCertain('day') && start.get('weekday') === now.dayOfWeek % 7) return 'unclear';
  const hour = start.get('hour') ?? 0;
  if (timed && !start.isCertain('meridiem') && MORNING_OR_EVENING.exec(text)?.[1] === `${hour}`) {
    return 'unclear';
  }

  const field = (name: 'year' | 'month' | 'day' | 'minute') => start.get(name) ?? 0;
  const day = {
    year: field('year'),
    month: field('month'),
    day: field('day'),
    timeZone: now.timeZoneId,
  };
  const time = timed ? { hour, minute: field('minute') } : { hour: 23, minute: 59, second: 59 };
  // The time is read by the zone's own rules, since its offset on that day may not be today's.
  return new Date(Temporal.ZonedDateTime.from({ ...day, ...time }).epochMilliseconds);
}
