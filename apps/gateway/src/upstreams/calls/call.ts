import { AsyncLocalStorage } from 'node:async_hooks';
import { ProtocolError, ProtocolErrorCode, type Result } from '@modelcontextprotocol/client';
import type { UpstreamSettings } from '../../settings/upstream.js';
import type { CallOptions, Question } from './call-options.js';
import { cancelled, Fault } from './fault.js';

type Limits = Pick<UpstreamSettings, 'call_timeout_seconds' | 'max_call_seconds'>;

const MAX_OPEN_QUESTIONS = 16;
const running = new AsyncLocalStorage<Call>();

/** The call on whose behalf a message is sent or read. The SDK has no way to pass it along. */
export const currentCall = (): Call | undefined => running.getStore();

/** One request to a server, from its start until it is answered or given up. */
export class Call implements Disposable {
  /** Transports set it once the server may have the request. */
  sent = false;
  open = true;
  private readonly aborter = new AbortController();
  readonly signal: AbortSignal = this.aborter.signal;
  private readonly deadline;
  private silence: NodeJS.Timeout | undefined;
  private questions = 0;

  constructor(
    readonly options: CallOptions,
    private readonly limits: Limits,
  ) {
    const { max_call_seconds: seconds } = limits;
    this.deadline = this.failAfter(seconds, `did not finish within ${seconds} seconds`);
    this.extend();
    if (options.signal?.aborted) this.cancel();
    options.signal?.addEventListener('abort', this.cancel);
  }

  run<T>(work: () => T): T {
    return running.run(this, work);
  }

  fail(fault: Fault): void {
    if (this.open) this.aborter.abort(fault);
  }

  /** Starts the time-out again, since the server has shown that it is working on the call. */
  extend(): void {
    clearTimeout(this.silence);
    if (!this.open || this.questions > 0) return;
    const { call_timeout_seconds: seconds } = this.limits;
    this.silence = this.failAfter(seconds, `gave no answer and no progress for ${seconds} seconds`);
  }

  async ask(question: Question, signal: AbortSignal): Promise<Result> {
    const { ask } = this.options;
    if (!ask || !this.open || this.questions >= MAX_OPEN_QUESTIONS) throw nobodyToAsk(question);
    this.questions++;
    this.extend();
    try {
      return await unlessAborted(
        ask(question, AbortSignal.any([signal, this.signal])),
        this.signal,
      );
    } finally {
      this.questions--;
      this.extend();
    }
  }

  [Symbol.dispose](): void {
    this.open = false;
    clearTimeout(this.deadline);
    clearTimeout(this.silence);
    this.options.signal?.removeEventListener('abort', this.cancel);
  }

  private readonly cancel = () => this.fail(cancelled(this.options.signal?.reason));

  private failAfter(seconds: number, message: string): NodeJS.Timeout {
    return setTimeout(() => this.fail(new Fault('timeout', message)), seconds * 1000);
  }
}

export function nobodyToAsk({ method }: Question): ProtocolError {
  return new ProtocolError(ProtocolErrorCode.MethodNotFound, `No client can answer ${method} now`);
}

/** Stops waiting for work that goes on, since others may wait for it too. */
export async function unlessAborted<T>(work: Promise<T>, signal?: AbortSignal): Promise<T> {
  const aborted = Promise.withResolvers<never>();
  const abort = () =>
    aborted.reject(signal?.reason instanceof Fault ? signal.reason : cancelled(signal?.reason));
  if (signal?.aborted) abort();
  signal?.addEventListener('abort', abort);
  try {
    return await Promise.race([aborted.promise, work]);
  } finally {
    signal?.removeEventListener('abort', abort);
  }
}
