import type { Matcher } from '../authority/narrowing.js';
import { matchKey } from '../json/match-key.js';

const LETTERS = [...'ABCDEFGHIJKLMNOPQRSTUVWXYZ'];
/** What `Intl` can name, but ISO 3166-1 only reserves or leaves to its users. */
const UNASSIGNED = /^(AC|CP|CQ|DG|EA|EU|EZ|IC|TA|UN|Q[M-Z]|X.|ZZ)$/;

let countries: { codes: Set<string>; byName: Map<string, string> } | undefined;

function listCountries() {
  const names = new Intl.DisplayNames('en', { type: 'region', fallback: 'none' });
  // A locale replaces a withdrawn or informal code, such as SU or UK, with the current one.
  const isCurrent = (region: string) => new Intl.Locale(`und-${region}`).region === region;
  const codes = LETTERS.flatMap((first) => LETTERS.map((second) => first + second)).filter(
    (code) => !UNASSIGNED.test(code) && names.of(code) && isCurrent(code),
  );
  const byName = new Map(codes.map((code) => [matchKey(names.of(code) ?? code), code]));
  return { codes: new Set(codes), byName };
}

/** Whether it is an alpha-2 code of ISO 3166-1, in capitals. */
export function isCountryCode(code: string): boolean {
  countries ??= listCountries();
  return countries.codes.has(code);
}

/** `US` overlaps `us`, `United States`, `US-CA` and `us-east-1`, and each of them overlaps `US`. */
export const overlapsAny: Matcher = (regions) => {
  const listed = new Set(regions.map(placeOf));
  const around = new Set([...listed].flatMap(withEnclosing));
  return (region) => {
    const place = placeOf(region);
    return around.has(place) || withEnclosing(place).some((one) => listed.has(one));
  };
};

function placeOf(region: string): string {
  countries ??= listCountries();
  const key = matchKey(region);
  return countries.byName.get(key) ?? key;
}

function withEnclosing(place: string): string[] {
  return [...place.matchAll(/-|$/g)].map(({ index }) => place.slice(0, index));
}
