import type { Json } from '@missionbound/core';
import type { ResourceType } from '../schemas/attribute.js';
import { scimError } from './errors.js';
import { type Filter, parseFilter } from './filter.js';
import { pathIn } from './paths.js';
import { Selection } from './selection.js';

const PAGE_SIZE = 100;
export const MOST_RESULTS = 200;
/** PostgreSQL takes no offset past a 64-bit integer, and no tenant comes near this one. */
const LAST_INDEX = 2 ** 31;

/** A query string, or the body of a search. */
interface Parameters {
  get(name: string): string | undefined;
}

/** RFC 7644 §3.4.2. */
export interface Search {
  filter?: Filter;
  startIndex: number;
  count: number;
  selection: Selection;
}

export function selectionOf(type: ResourceType, query: Parameters): Selection {
  return new Selection(type, query.get('attributes'), query.get('excludedAttributes'));
}

export function searchOf(type: ResourceType, query: Parameters): Search {
  const within = (name: string, least: number, most: number, byDefault: number) => {
    const text = query.get(name) ?? String(byDefault);
    if (!/^-?\d+$/.test(text)) throw scimError('invalidValue', `The ${name} must be an integer`);
    return Math.min(Math.max(Number(text), least), most);
  };
  const filter = query.get('filter');
  return {
    filter: filter === undefined ? undefined : parseFilter(filter, (text) => pathIn(type, text)),
    startIndex: within('startIndex', 1, LAST_INDEX, 1),
    count: within('count', 0, MOST_RESULTS, PAGE_SIZE),
    selection: selectionOf(type, query),
  };
}

export function listResponseOf(
  Resources: (Json | object)[],
  totalResults = Resources.length,
  startIndex = 1,
) {
  return {
    schemas: ['urn:ietf:params:scim:api:messages:2.0:ListResponse'],
    totalResults,
    startIndex,
    itemsPerPage: Resources.length,
    Resources,
  };
}
