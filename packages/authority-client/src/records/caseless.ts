/** No letter beyond this code point has a case. */
const LAST_CASED = 0x1e943;

/** Folds case and Unicode normalization, so that equivalent spellings compare equal. */
export function foldCase(text: string): string {
  return [...text.normalize('NFC')].map(foldLetter).join('');
}

/** Folds a letter by way of its capital, so that σ matches ς, and ß matches ss. */
function foldLetter(letter: string): string {
  if (letter === 'İ') return 'i';
  const folded = letter.toLowerCase().toUpperCase().toLowerCase();
  return [...folded].length === 1 || folded === 'ss' ? folded : letter.toLowerCase();
}

/**
 * A PostgreSQL regular expression that finds `text` in any case. It spells each letter out in every
 * way, since `lower` and `ILIKE` know only the letters of the database's locale.
 */
export function caselessPattern(text: string): string {
  return foldCase(text).replace(/ss|./gsu, patternOf);
}

function patternOf(folded: string): string {
  const letters = lettersThatFoldTo(folded);
  const spellings = new Set(letters.flatMap((letter) => [letter, letter.normalize('NFD')]));
  const choices = [...spellings].map((spelling) => spelling.replace(/[^\w\P{ASCII}]/gu, '\\$&'));
  if (folded === 'ss') choices.push(patternOf('s').repeat(2));
  return `(?:${choices.join('|')})`;
}

let byFold: Map<string, string[]> | undefined;

function lettersThatFoldTo(folded: string): string[] {
  byFold ??= Map.groupBy(casedLetters(), foldLetter);
  return byFold.get(folded) ?? [folded];
}

function* casedLetters(): Generator<string> {
  for (let point = 0; point <= LAST_CASED; point++) {
    const letter = String.fromCodePoint(point);
    if (/\p{Changes_When_Casemapped}/u.test(letter)) yield letter;
  }
}
