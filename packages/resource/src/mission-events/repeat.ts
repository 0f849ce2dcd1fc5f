import { setTimeout } from 'node:timers/promises';
import { inspect } from 'node:util';

const RETRY_SECONDS = 1;

/**
 * Runs `task` until `signal` aborts. A task that resolves to `true` runs again at once. An outage
 * is reported once, not on every retry.
 */
export async function repeat(
  task: () => Promise<unknown>,
  intervalSeconds: number,
  signal: AbortSignal,
  onError = warn,
): Promise<void> {
  let failing = false;
  while (!signal.aborted) {
    let pause = intervalSeconds;
    try {
      if ((await task()) === true) pause = 0;
      failing = false;
    } catch (error) {
      if (!failing) onError(error);
      failing = true;
      pause = RETRY_SECONDS;
    }
    await setTimeout(pause * 1000, undefined, { signal, ref: false }).catch(() => undefined);
  }
}

function warn(error: unknown): void {
  process.emitWarning('The Mission event stream is not being kept up', { detail: inspect(error) });
}
