import { warn } from '../diagnostics/warn.js';

const RETRY_SECONDS = 1;

/**
 * Runs `task` until `signal` aborts. A task that resolves to `true` runs again at once. An outage
 * is reported once, not on every retry.
 */
export async function repeat(
  task: () => Promise<unknown>,
  intervalSeconds: number,
  signal: AbortSignal,
  onError = warnOfOutage,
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
    await sleep(pause, signal);
  }
}

/** Ends early if `signal` aborts. On Node it does not keep the process alive. */
function sleep(seconds: number, signal: AbortSignal): Promise<void> {
  return new Promise((resolve) => {
    if (signal.aborted) return resolve();
    const wake = () => {
      clearTimeout(timer);
      signal.removeEventListener('abort', wake);
      resolve();
    };
    const timer = setTimeout(wake, seconds * 1000);
    timer.unref?.();
    signal.addEventListener('abort', wake);
  });
}

function warnOfOutage(cause: unknown): void {
  warn('The Mission event stream is not being kept up', { cause });
}
