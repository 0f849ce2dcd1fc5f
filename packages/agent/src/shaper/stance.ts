import type { Mention } from './mentions.js';

export type Stance = 'wanted' | 'refused' | 'unclear';

const anyOf = (words: string) => new RegExp(`^(?:${words.trim().split(/\s+/).join('|')})$`);

/** These words negate only what follows them. */
const LEAVES_OUT = anyOf('without except excepting excluding non minus');
const DENIES = anyOf(`
  no not never none nothing neither nor cannot dont doesnt isnt cant wont shouldnt mustnt \\w+n't
  avoid avoiding skip skipping exclude omit omitting ignore ignoring forget stop refrain
`);
/** These may or may not be a denial: "leave the calendar alone", "leave a note in the calendar". */
const CASTS_DOUBT = anyOf(`
  maybe perhaps possibly might optionally optional if unless either besides leave leaving alone
  away untouched unnecessary irrelevant forbidden prohibited banned excluded ignored skipped
`);
const TWO_WORDS: Record<string, string> = {
  'w o': 'without',
  'instead of': 'without',
  'rather than': 'without',
  'other than': 'without',
  'apart from': 'without',
  'aside from': 'without',
  'off limits': 'forbidden',
  'hands off': 'avoid',
  'stay out': 'avoid',
  'keep out': 'avoid',
  'not only': 'maybe',
  'not just': 'maybe',
  'no later': '',
  'not later': '',
};
const EVERYTHING = anyOf('all everything anything');
// A line break ends no sentence, since a "not" may head a list or a wrapped line.
const ENDS_SENTENCE = /^([.;!?]|but)$/;
const ENDS_CLAUSE = /^([.;!?\n,]|but|and|then)$/;
const ARTICLE = anyOf('the a an my our your any');

const denies = (word: string) => DENIES.test(word) || LEAVES_OUT.test(word);

/**
 * Whether the prompt wants or refuses each mention. It is `unclear` if a "not" may or may not apply
 * to it.
 */
export function stancesOf(prompt: readonly string[], mentions: readonly Mention[]): Stance[] {
  const inMention = (index: number) =>
    mentions.some(({ start, end }) => start <= index && index < end);
  // A name such as "do not call list" denies nothing.
  const words = prompt.map((word, index) =>
    inMention(index) ? '*' : (TWO_WORDS[`${word} ${prompt[index + 1]}`] ?? word),
  );
  return mentions.map(({ start, end }) =>
    stanceBetween(words.slice(0, start).reverse(), words.slice(end)),
  );
}

/** `before` runs backwards from the mention. */
function stanceBetween(before: string[], after: string[]): Stance {
  const [clauseBefore, clauseAfter] = [upTo(before, ENDS_CLAUSE), upTo(after, ENDS_CLAUSE)];
  const [earlier, later] = [upTo(before, ENDS_SENTENCE), upTo(after, ENDS_SENTENCE)];
  const hedged = [...earlier, ...clauseAfter].some((word) => CASTS_DOUBT.test(word));

  const denials = clauseBefore.filter(denies).length;
  if (denials === 1 && !hedged) return 'refused';
  if (hedged || earlier.some(denies) || deniedAfterwards(later)) return 'unclear';

  // Looks for an exception ("all my data but the calendar") or a choice ("the calendar or the
  // documents").
  const [previous, next] = [nearest(before), nearest(after)];
  const [boundary, ...beyond] = before.slice(earlier.length);
  const exception =
    boundary === 'but' &&
    (previous === 'but' || upTo(beyond, ENDS_SENTENCE).some((word) => EVERYTHING.test(word)));
  return exception || previous === 'or' || next === 'or' ? 'unclear' : 'wanted';
}

/**
 * Whether a later negation with no mention after it may apply to this one, as in "the calendar is
 * not needed".
 */
function deniedAfterwards(later: string[]): boolean {
  // The search stops at a new instruction, such as "and don't email anyone".
  const [same = ''] = later.join(' ').split(/(?:,|\band|\bthen) (?:don't|do not|never) \w/);
  const words = same.split(' ');
  return words.some((word, index) => DENIES.test(word) && !words.includes('*', index));
}

function upTo(words: string[], boundary: RegExp): string[] {
  const index = words.findIndex((word) => boundary.test(word));
  return index < 0 ? words : words.slice(0, index);
}

function nearest(words: string[]): string | undefined {
  return words.find((word) => !ARTICLE.test(word));
}
