import { type Dictionary, type Parameters, parseDictionary, Token } from 'structured-headers';

/** RFC 8941 §4.2: a field that does not parse is treated as absent. */
export function dictionaryOf(field: string | null | undefined): Dictionary | undefined {
  try {
    return field ? parseDictionary(field) : undefined;
  } catch {
    return undefined;
  }
}

export const tokenOf = (value: unknown) => (value instanceof Token ? value.toString() : undefined);

/** The parameters that are strings. */
export function stringsOf(parameters: Parameters): Record<string, string | undefined> {
  return Object.fromEntries(
    [...parameters].flatMap(([name, value]) => (typeof value === 'string' ? [[name, value]] : [])),
  );
}
