import { pathFailureOf } from '@missionbound/platform/text-file';
import { printable } from './printable.js';

/** Any other mistake ends the command with 1. */
export const EXIT = {
  unverified: 2,
  couldNotRun: 2,
  notFound: 3,
  illegalMove: 4,
  refused: 5,
  unavailable: 6,
  misconfigured: 7,
} as const;

/** An error that a script can tell by the exit status. Its message may quote a server. */
export class Failure extends Error {
  constructor(
    readonly status: number,
    message: string,
  ) {
    super(printable(message));
  }
}

/** Whether a server gave no usable answer, and so no refusal either. */
export function isUnanswered({ status }: Failure): boolean {
  return status === EXIT.unavailable || status === EXIT.misconfigured;
}

/** What to tell the user. The system's own message about a path would be a code and a call. */
export function messageOf(error: unknown): string {
  if (!(error instanceof Error)) return String(error);
  const { path, syscall }: NodeJS.ErrnoException = error;
  return path && syscall ? printable(`Cannot use ${path}: ${pathFailureOf(error)}`) : error.message;
}
