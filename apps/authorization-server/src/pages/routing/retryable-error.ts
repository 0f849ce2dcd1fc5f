import { OAuthError, toOAuthError } from '@missionbound/oauth';

/** An error whose page has a "Try again" link to `retry`. */
export class RetryableError extends OAuthError {
  constructor(
    thrown: unknown,
    readonly retry: string,
    /** What the page says in place of the error's own message. */
    readonly explanation?: string,
  ) {
    const { code, message, status, headers, cause } = toOAuthError(thrown);
    super(code, message, { status, headers, cause });
  }
}
