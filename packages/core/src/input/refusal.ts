import { recognizeAcrossCopies } from './across-copies.js';

export type RefusalCode =
  | 'invalid_request'
  | 'invalid_authorization_details'
  | 'invalid_scope'
  | 'invalid_target'
  | 'invalid_client_context'
  | 'invalid_client_context_value'
  | 'unsupported_client_context_type';

/**
 * Thrown when a rule refuses. The code is the OAuth error to answer with, and the message names the
 * cause.
 */
export class Refusal extends Error {
  override readonly name = 'Refusal';

  constructor(
    readonly code: RefusalCode,
    message: string,
  ) {
    super(message);
  }
}
recognizeAcrossCopies(Refusal, 'Refusal');

const SHOWN_CHARACTERS = 100;

/** Cuts a caller's text short, so that it cannot crowd the cause out of a message. */
export function abridge(text: string): string {
  return text.length > SHOWN_CHARACTERS
    ? `${text.slice(0, SHOWN_CHARACTERS).toWellFormed()}...`
    : text;
}

export function quote(text: string): string {
  return `'${abridge(text)}'`;
}

/** The result of `attempt`, or nothing if a rule says no. */
export function unlessRefused<T>(attempt: () => T): T | undefined {
  try {
    return attempt();
  } catch (error) {
    if (error instanceof Refusal) return undefined;
    throw error;
  }
}
