export type FaultKind =
  | 'start_failed'
  | 'at_capacity'
  | 'cancelled'
  | 'timeout'
  | 'too_large'
  | 'session_expired'
  | 'disconnected'
  | 'bad_answer';

/**
 * What went wrong with a server. The message completes "The MCP server …" and is shown to callers,
 * so commands, addresses and the server's own output belong in the cause.
 */
export class Fault extends Error {
  override readonly name = 'Fault';

  constructor(
    readonly kind: FaultKind,
    message: string,
    cause?: unknown,
  ) {
    super(message, { cause });
  }
}

/** A fault that stays until someone corrects a setting. */
export class LastingFault extends Fault {}

export const tooLarge = (limit: number) =>
  new Fault('too_large', `sent a message of more than ${limit} bytes`);

/** `reason` is that of the caller's signal, which may have been a deadline. */
export function cancelled(reason: unknown): Fault {
  const isLate = reason instanceof DOMException && reason.name === 'TimeoutError';
  const when = isLate ? 'within list_timeout_seconds' : 'when the call was cancelled';
  return new Fault('cancelled', `had not answered ${when}`);
}

export const stopped = () => new Fault('disconnected', 'was stopped by the gateway');
