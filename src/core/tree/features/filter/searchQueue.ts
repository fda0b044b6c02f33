import { runInSlices } from '../../model/walk.ts';
import type { Search } from './search.ts';

const MAX_ECHOES = 2;

/** Finishes searches in short tasks, one at a time, and keeps the last result to show meanwhile. */
export class SearchQueue<T> {
  readonly #onFinish: () => void;
  #finished: Search<T> | undefined;
  #wanted: Search<T> | undefined;
  #running: { query: string; stop: () => void } | undefined;
  /**
   * How often in a row a result did nothing but bring the next search. That is so where the render
   * which shows a result also makes the items or the predicate anew, and it must come to rest.
   */
  #echoes = 0;

  constructor(onFinish: () => void) {
    this.#onFinish = onFinish;
  }

  statusOf(wanted: Search<T> | undefined): { shown: Search<T> | undefined; isBusy: boolean } {
    if (!wanted || wanted.isDone) return { shown: wanted, isBusy: false };
    const isEcho = this.#echoes >= MAX_ECHOES && wanted.query === this.#finished?.query;
    return { shown: this.#finished, isBusy: !isEcho };
  }

  request(wanted: Search<T> | undefined): void {
    const { shown, isBusy } = this.statusOf(wanted);
    this.#wanted = wanted;
    this.#finished = shown;
    if (!isBusy) this.#echoes = 0;
    // Only new text cuts a search short: a stream of new items would never let one finish.
    if (!isBusy || this.#running?.query !== wanted?.query) this.stop();
    if (isBusy && !this.#running) this.#run(wanted!);
  }

  stop(): void {
    this.#running?.stop();
    this.#running = undefined;
  }

  #run(search: Search<T>): void {
    const stop = runInSlices(search.advance, () => {
      this.#running = undefined;
      this.#finished = search;
      this.#echoes = search === this.#wanted ? this.#echoes + 1 : 0;
      this.#onFinish();
    });
    this.#running = { query: search.query, stop };
  }
}
