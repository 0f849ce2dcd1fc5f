let turn: Promise<void> | undefined;

/**
 * Waits for the other requests that are ready in this turn of the event loop. They then take each
 * step one after another, while its code is still in the processor's cache.
 */
export function inStep(): Promise<void> {
  turn ??= new Promise((resolve) =>
    setImmediate(() => {
      turn = undefined;
      resolve();
    }),
  );
  return turn;
}
