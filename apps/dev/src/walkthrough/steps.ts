import { setTimeout as sleep } from 'node:timers/promises';
import { styleText } from 'node:util';
import { AgentError } from '@missionbound/agent';
import type { Fetch } from '@missionbound/oauth';

export interface WalkthroughOptions {
  print(line: string): void;
  signal?: AbortSignal;
  /** Sends every request, for services whose public URLs cannot be dialled from here. */
  fetch?: Fetch;
}

/** Prints one numbered line for each step, and stops at the first that goes wrong. */
export class Steps {
  private count = 0;

  constructor(private readonly options: WalkthroughOptions) {}

  /** `play` throws unless all is as it should be, and `report` says what happened. */
  async run<T>(title: string, play: () => Promise<T>, report: (result: T) => string): Promise<T> {
    const { print, signal } = this.options;
    signal?.throwIfAborted();
    const label = `${String(++this.count).padStart(2)}. ${title.padEnd(19)}`;
    try {
      const result = await play();
      print(`${styleText('green', '✓')} ${label} ${report(result)}`);
      return result;
    } catch (cause) {
      signal?.throwIfAborted();
      print(`${styleText('red', '✗')} ${label} ${cause instanceof Error ? cause.message : cause}`);
      throw new Error(`The walkthrough went wrong at step ${this.count} (${title}).`, { cause });
    }
  }
}

export function check(condition: unknown, problem: string): asserts condition {
  if (!condition) throw new Error(problem);
}

/** Repeats `call` until it is refused, for as long as `patienceMs` allows. */
export async function refusalOf(
  call: () => Promise<unknown>,
  { patienceMs = 0, intervalMs = 250, signal }: Patience = {},
): Promise<AgentError> {
  const deadline = Date.now() + patienceMs;
  for (;;) {
    try {
      await call();
    } catch (error) {
      if (error instanceof AgentError) return error;
      throw error;
    }
    check(Date.now() < deadline, 'It was allowed, and should have been refused');
    await sleep(intervalMs, undefined, { signal });
  }
}

interface Patience {
  patienceMs?: number;
  intervalMs?: number;
  signal?: AbortSignal;
}
