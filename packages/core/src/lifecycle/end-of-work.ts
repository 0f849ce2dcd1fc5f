/** When a Mission's agent has to stop: at its expiry, unless `max_duration` runs out first. */
export function endOfWork({
  expiry,
  works_until,
}: {
  expiry: string;
  works_until?: string;
}): string {
  return works_until && Date.parse(works_until) < Date.parse(expiry) ? works_until : expiry;
}
