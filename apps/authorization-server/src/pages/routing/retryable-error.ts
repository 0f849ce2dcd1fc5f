import { OAuthError, toOAuthError } from '@missionbound/oauth';

/** An error whose page offers the path at which to start over. */
export class RetryableError extends OAuthError {
  constructor(
    thrown: unknown,
    readonly retry: string,
    /** What the page says, if the error's own message is not for a person. */
    readonly explanation?: string,
  ) {
    const { code, message, status, headers, cause } = toOAuthError(thrown);
    super(code, message, { status, headers, cause });
  }
}
