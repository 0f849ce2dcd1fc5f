import { Refusal, recognizeAcrossCopies } from '@missionbound/core/portable';

export interface OAuthErrorOptions {
  status?: number;
  /** Extension members of the error response, such as `mission_state`. */
  members?: Record<string, unknown>;
  headers?: Record<string, string>;
  /** For the log. It never reaches the caller. */
  cause?: unknown;
}

/** The one error type of every endpoint: a standard code, and a sentence that names the cause. */
export class OAuthError extends Error {
  override readonly name: string = 'OAuthError';
  readonly status: number;
  readonly members: Record<string, unknown>;
  readonly headers: Record<string, string>;

  constructor(
    readonly code: string,
    description: string,
    options: OAuthErrorOptions = {},
  ) {
    super(description, options.cause === undefined ? undefined : { cause: options.cause });
    this.status = options.status ?? 400;
    this.members = options.members ?? {};
    this.headers = options.headers ?? {};
  }

  /** The message in the characters that RFC 6749 §5.2 allows, which are also safe in a header. */
  get description(): string {
    return this.message
      .toWellFormed()
      .replaceAll('"', "'")
      .replace(/[^\x20\x21\x23-\x5B\x5D-\x7E]/gu, encodeURIComponent);
  }

  toJSON(): Record<string, unknown> {
    return { error: this.code, error_description: this.description, ...this.members };
  }
}
recognizeAcrossCopies(OAuthError, 'OAuthError');

type Extras = Omit<OAuthErrorOptions, 'status'>;

export function notFound(description: string, extras?: Extras): OAuthError {
  return new OAuthError('not_found', description, { ...extras, status: 404 });
}

/** A request that is sound, but that the present state does not allow. */
export function conflict(description: string, extras?: Extras): OAuthError {
  return new OAuthError('conflict', description, { ...extras, status: 409 });
}

/**
 * A dependency is down. The code is never `invalid_grant`, which would make clients discard good
 * tokens.
 */
export class Unavailable extends OAuthError {
  override readonly name: string = 'Unavailable';

  constructor(dependency: string, cause?: unknown) {
    super('temporarily_unavailable', `${dependency} cannot be reached; try again shortly`, {
      status: 503,
      headers: { 'retry-after': '1' },
      cause,
    });
  }
}
recognizeAcrossCopies(Unavailable, 'Unavailable');

export interface MisconfiguredOptions {
  /** What only the operator may read, such as an address or the peer's own words. */
  detail?: string;
  cause?: unknown;
}

/**
 * A dependency answers in a way that cannot be used, and will until someone changes a setting. It
 * is a kind of `Unavailable`, so that whatever fails closed in an outage does so here too. Code
 * that retries must ask `isOutage`.
 */
export class Misconfigured extends Unavailable {
  override readonly name = 'Misconfigured';
  override readonly code = 'server_error';
  override readonly status = 502;
  override readonly headers: Record<string, string> = {};
  override readonly members: Record<string, unknown> = { retryable: false };
  readonly detail: string | undefined;

  /** Strangers read `problem`, so it holds no secret and no internal address. */
  constructor(
    dependency: string,
    readonly problem: string,
    { detail, cause }: MisconfiguredOptions = {},
  ) {
    super(dependency, cause);
    this.message = `${dependency} cannot be used until a setting is corrected: ${problem}`;
    this.detail = detail;
  }

  /** The message with its detail, for whoever runs this program. */
  get explanation(): string {
    return this.detail ? `${this.message} (${this.detail})` : this.message;
  }
}
recognizeAcrossCopies(Misconfigured, 'Misconfigured');

/** True of a `Misconfigured`, also once it has been copied into another error. */
export function isLasting(error: unknown): boolean {
  return error instanceof OAuthError && error.members.retryable === false;
}

/** Whether the same call may succeed later, with nothing changed. */
export function isOutage(error: unknown): boolean {
  return error instanceof Unavailable && !(error instanceof Misconfigured);
}

/** Anything that is not a refusal is our own fault, and its message stays in the log. */
export function toOAuthError(error: unknown): OAuthError {
  if (error instanceof OAuthError) return error;
  if (error instanceof Refusal) return new OAuthError(error.code, error.message);
  return new OAuthError('server_error', 'The server failed to handle the request', {
    status: 500,
    cause: error,
  });
}
