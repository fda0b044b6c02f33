import { runInSlices } from '../../model/walk.ts';
import type { Search } from './search.ts';

const MAX_RESTARTS = 2;

/** Runs one search at a time in short tasks, and keeps the last result to show in the meantime. */
export class SearchQueue<T> {
  readonly #onFinish: (isSync: boolean) => void;
  #finished: Search<T> | undefined;
  #requested: Search<T> | undefined;
  #running: { query: string; stop: () => void } | undefined;
  /**
   * How many results in a row were outdated by the render that showed them. With inline options in
   * `useIconTree`, every such render requests a new search, so this loop needs a limit.
   */
  #restarts = 0;

  constructor(onFinish: (isSync: boolean) => void) {
    this.#onFinish = onFinish;
  }

  statusOf(requested: Search<T> | undefined): { shown: Search<T> | undefined; isBusy: boolean } {
    if (!requested || requested.isDone) return { shown: requested, isBusy: false };
    const isLooping = this.#restarts >= MAX_RESTARTS && requested.query === this.#finished?.query;
    return { shown: this.#finished, isBusy: !isLooping };
  }

  request(requested: Search<T> | undefined): void {
    const { shown, isBusy } = this.statusOf(requested);
    this.#requested = requested;
    this.#finished = shown;
    if (!isBusy) this.#restarts = 0;
    // Only new text aborts a search. Otherwise frequent new items would never let one finish.
    if (!isBusy || this.#running?.query !== requested?.query) this.stop();
    if (isBusy && !this.#running) this.#run(requested!);
  }

  stop(): void {
    this.#running?.stop();
    this.#running = undefined;
  }

  #run(search: Search<T>): void {
    const stop = runInSlices(search.advance, () => {
      this.#running = undefined;
      this.#finished = search;
      this.#restarts = search === this.#requested ? this.#restarts + 1 : 0;
      // The render that ends the loop ignores its own search, so no user input may share it.
      this.#onFinish(this.#restarts >= MAX_RESTARTS);
    });
    this.#running = { query: search.query, stop };
  }
}
