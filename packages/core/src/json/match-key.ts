/** The key by which names are compared: it ignores case, outer spaces and Unicode normal form. */
export function matchKey(name: string): string {
  // Lower case comes before upper, so that ß, ẞ and SS all get the same key.
  return name.normalize('NFKC').trim().toLowerCase().toUpperCase().normalize('NFKC');
}
