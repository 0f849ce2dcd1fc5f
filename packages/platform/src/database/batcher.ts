import { AsyncResource } from 'node:async_hooks';
import { Unavailable } from '@missionbound/oauth';

const MAX_BATCH = 64;
/** How long a slow batch may hold up the next one. */
const PATIENCE_MS = 250;
/** A full queue of slow batches takes eight seconds. Callers would not wait for a longer one. */
const MAX_WAITING = 32 * MAX_BATCH;

type Waiting<Input, Output> = PromiseWithResolvers<Output> & {
  input: Input;
  context?: AsyncResource;
};

/**
 * Gathers the calls that arrive while a batch is running into the next one, so that they share its
 * round trips. A call never joins a batch that has started, so it sees all that came before it.
 */
export class Batcher<Input, Output> {
  private readonly waiting: Waiting<Input, Output>[] = [];
  private running = false;

  /** For work that gives one output for each input, or throws. */
  static of<Input, Output>(run: (inputs: Input[]) => Promise<Output[]>): Batcher<Input, Output> {
    return new Batcher(async (inputs) =>
      (await run(inputs)).map((value) => ({ status: 'fulfilled', value })),
    );
  }

  constructor(
    /**
     * Settles each input on its own, in order. It is run again on parts of a batch that threw, so
     * it must leave nothing behind when it throws, unless it throws `Unavailable`.
     */
    private readonly run: (inputs: Input[]) => Promise<PromiseSettledResult<Output>[]>,
  ) {}

  submit(input: Input): Promise<Output> {
    if (this.waiting.length >= MAX_WAITING) return Promise.reject(new Unavailable('The database'));
    const { promise, resolve, reject } = Promise.withResolvers<Output>();
    const leads = this.waiting.length % MAX_BATCH === 0;
    const context = leads ? new AsyncResource('Batch') : undefined;
    this.waiting.push({ input, context, promise, resolve, reject });
    if (!this.running) {
      this.running = true;
      setImmediate(() => this.drain());
    }
    return promise;
  }

  private async drain(): Promise<void> {
    while (this.waiting.length > 0) {
      const { promise: done, resolve } = Promise.withResolvers<void>();
      const timer = setTimeout(resolve, PATIENCE_MS);
      const batch = this.waiting.splice(0, MAX_BATCH);
      // A batch belongs to the trace of its first call, not to whichever call began the draining.
      const context = batch[0]?.context ?? new AsyncResource('Batch');
      context.runInAsyncScope(() => this.answer(batch).then(resolve));
      await done;
      clearTimeout(timer);
    }
    this.running = false;
  }

  private async answer(batch: Waiting<Input, Output>[]): Promise<void> {
    try {
      const outcomes = await this.run(batch.map(({ input }) => input));
      batch.forEach(({ resolve, reject }, index) => {
        const outcome = outcomes[index];
        if (outcome?.status === 'fulfilled') resolve(outcome.value);
        else reject(outcome?.reason);
      });
    } catch (error) {
      // An outage is no call's fault, and may have hidden a commit.
      if (batch.length === 1 || error instanceof Unavailable) {
        for (const { reject } of batch) reject(error);
        return;
      }
      // Halving finds the call that is at fault, so that it fails alone.
      const half = Math.ceil(batch.length / 2);
      await this.answer(batch.slice(0, half));
      await this.answer(batch.slice(half));
    }
  }
}

export function settle<T>(attempt: () => T): PromiseSettledResult<T> {
  try {
    return { status: 'fulfilled', value: attempt() };
  } catch (reason) {
    return { status: 'rejected', reason };
  }
}
