/** Hands each new state to the caller's store, one at a time, so that an older one cannot land last. */
export class StateKeeper {
  #store: ((state: string) => unknown) | undefined;
  #stored: string | undefined;
  #writing: Promise<void> = Promise.resolve();

  constructor(private readonly read: () => string) {}

  use(store: (state: string) => unknown): Promise<void> {
    [this.#store, this.#stored] = [store, undefined];
    return this.flush();
  }

  flush(): Promise<void> {
    const write = async () => {
      const [store, state] = [this.#store, this.read()];
      if (!store || state === this.#stored) return;
      await store(state);
      if (store === this.#store) this.#stored = state;
    };
    this.#writing = this.#writing.then(write, write);
    return this.#writing;
  }
}
