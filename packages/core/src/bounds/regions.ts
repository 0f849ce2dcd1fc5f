import { iso31661 } from 'iso-3166/1.js';
import { matchKey } from '../json/match-key.js';
import type { Matcher } from './narrowing.js';

/** The alpha-2 code for each of a country's codes. ISO 3166-1 reserves `UK` for GB. */
const BY_CODE = new Map([
  ...iso31661.flatMap(({ alpha2, alpha3, numeric }) =>
    [alpha2, alpha3, numeric].map((code) => [code, alpha2] as const),
  ),
  ['UK', 'GB'],
]);

/** A country alone, or with a subdivision in the form of ISO 3166-2. */
const IN_COUNTRY = /^([A-Z]{2})(?:-[A-Z\d]{1,3})?$/;

let byName: Map<string, string> | undefined;

function listNames(): Map<string, string> {
  const names = new Intl.DisplayNames('en', { type: 'region' });
  return new Map(iso31661.map(({ alpha2 }) => [matchKey(names.of(alpha2) ?? alpha2), alpha2]));
}

/** Whether a text is an alpha-2, alpha-3 or numeric code of ISO 3166-1, in capitals. */
export function isCountryCode(code: string): boolean {
  return BY_CODE.has(code);
}

/** Whether a label says which country it means, as `USA`, `United States` and `US-CA` do. */
export function namesCountry(region: string): boolean {
  return isCountryCode(IN_COUNTRY.exec(placeOf(region))?.[1] ?? '');
}

/** One key for all of a country's codes, in any case. */
export function regionKey(region: string): string {
  return matchKey(region).replace(/^[^-]+/, (code) => BY_CODE.get(code) ?? code);
}

/** `US` overlaps `usa`, `United States`, `US-CA` and `us-east-1`, and each of them overlaps `US`. */
export const overlapsAny: Matcher = (regions) => {
  const listed = new Set(regions.map(placeOf));
  const around = new Set([...listed].flatMap(withEnclosing));
  return (region) => {
    const place = placeOf(region);
    return around.has(place) || withEnclosing(place).some((one) => listed.has(one));
  };
};

function placeOf(region: string): string {
  byName ??= listNames();
  return byName.get(matchKey(region)) ?? regionKey(region);
}

function withEnclosing(place: string): string[] {
  return [...place.matchAll(/-|$/g)].map(({ index }) => place.slice(0, index));
}
