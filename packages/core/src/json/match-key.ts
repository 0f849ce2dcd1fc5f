/** Names match without regard to case, outer spaces or Unicode normal form. */
export function matchKey(name: string): string {
  // Down and then up, so that ß, ẞ and SS all meet.
  return name.normalize('NFKC').trim().toLowerCase().toUpperCase().normalize('NFKC');
}
