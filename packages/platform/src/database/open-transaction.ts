import { AsyncLocalStorage } from 'node:async_hooks';

const current = new AsyncLocalStorage<{ open: boolean }>();

/** Marks `work`, and whatever it calls, as holding a transaction until it ends. */
export function holdingTransaction<T>(work: () => Promise<T>): Promise<T> {
  const transaction = { open: true };
  return current.run(transaction, work).finally(() => {
    transaction.open = false;
  });
}

export function isHoldingTransaction(): boolean {
  return current.getStore()?.open ?? false;
}
