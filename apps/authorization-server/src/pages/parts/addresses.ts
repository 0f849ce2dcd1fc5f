/** Adds a query to a path, without the members that have no value. */
export function withQuery(path: string, query: Record<string, string | undefined | null>): string {
  const given = Object.entries(query).filter((pair): pair is [string, string] => Boolean(pair[1]));
  return given.length > 0 ? `${path}?${new URLSearchParams(given)}` : path;
}

/** Sets one parameter of a path that may have a query and a fragment already. */
export function addQuery(path: string, name: string, value: string): string {
  const url = new URL(path, 'http://issuer');
  url.searchParams.set(name, value);
  return url.pathname + url.search + url.hash;
}
