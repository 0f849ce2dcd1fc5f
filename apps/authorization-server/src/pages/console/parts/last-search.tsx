import type { FastifyReply } from 'fastify';
import { type ComponentChildren, createContext, type VNode } from 'preact';
import { useContext } from 'preact/hooks';
import { PATHS } from '../../../settings/paths.js';
import { addQuery } from '../../parts/addresses.js';
import { RewriteLink } from '../../parts/links.js';

/**
 * Pages reached from Organization carry its query string in this parameter, to link back to the
 * search.
 */
export const BACK_PARAMETER = 'back';

const Search = createContext('');

export function lastSearchOf({ request }: FastifyReply): string {
  const { searchParams } = new URL(request.url, 'http://issuer');
  return String(new URLSearchParams(searchParams.get(BACK_PARAMETER) ?? ''));
}

/** Returns a function that adds the search to the path of each page that links back to it. */
export function keepingSearch(search: string): (path: string) => string {
  const leadsBack = (path: string) =>
    path.startsWith(`${PATHS.tenantMissions}/`) || path.startsWith(PATHS.stop);
  return (path) => (search && leadsBack(path) ? addQuery(path, BACK_PARAMETER, search) : path);
}

/** Makes every link and form below it carry the search that the administrator came from. */
export function LastSearchProvider(props: { search: string; children: ComponentChildren }): VNode {
  return (
    <Search.Provider value={props.search}>
      <RewriteLink.Provider value={keepingSearch(props.search)}>
        {props.children}
      </RewriteLink.Provider>
    </Search.Provider>
  );
}

export function useLastSearch(): string {
  return useContext(Search);
}
