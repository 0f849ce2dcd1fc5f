import { Database } from '@missionbound/platform';

/**
 * The state authority's schema, to inject in place of `Database`. In topology `as` that one is the
 * authorization server's own.
 */
export abstract class AuthorityDatabase extends Database {}
