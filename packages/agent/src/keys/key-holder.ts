import type { ProofKey } from './proof-key.js';

/**
 * Holds a grant's key. A rotation never overlaps a request, which would otherwise be left with a
 * retired key.
 */
export class KeyHolder {
  readonly #running = new Set<Promise<unknown>>();
  #rotation: Promise<unknown> | undefined;
  /**
   * The new key is kept after a failed rotation, since the server may have taken it and the answer
   * been lost.
   */
  #next: ProofKey | undefined;

  constructor(
    private key: ProofKey,
    private readonly generate: () => Promise<ProofKey>,
  ) {}

  get current(): ProofKey {
    return this.key;
  }

  async use<T>(work: (key: ProofKey) => Promise<T>): Promise<T> {
    while (this.#rotation) await this.#rotation.catch(() => {});
    const running = work(this.key);
    this.#running.add(running);
    return running.finally(() => this.#running.delete(running));
  }

  async rotate<T>(announce: (previous: ProofKey, next: ProofKey) => Promise<T>): Promise<T> {
    while (this.#rotation) await this.#rotation.catch(() => {});
    const rotation = Promise.allSettled(this.#running)
      .then(async () => {
        this.#next ??= await this.generate();
        const answer = await announce(this.key, this.#next);
        [this.key, this.#next] = [this.#next, undefined];
        return answer;
      })
      .finally(() => {
        this.#rotation = undefined;
      });
    this.#rotation = rotation;
    return rotation;
  }
}
