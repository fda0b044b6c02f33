import { memo, type Memo } from '../../memo.ts';
import { runInSlices, type ResumableWork } from '../../model/walk.ts';
import type { Layout } from '../../virtualizer/layout.ts';
import { normalizeText } from '../filter/text.ts';

/** A longer pause starts a new word. */
const RESET_MS = 700;
/** After this many rows, the search continues in short tasks. */
const ROWS_AT_ONCE = 3000;
const MAX_CACHED = 100;

/** The rows to search. */
interface Labels<T> {
  layout: Layout<T>;
  labelOf(item: T): string;
  /** Changes whenever the labels may have changed. */
  cacheKey: readonly unknown[];
}

/** The result of a long search: from row `start` on, the first match is `found`. */
interface SearchResult {
  prefix: string;
  start: number;
  found: number | undefined;
}

/** Finds the row whose label starts with the keys just typed. */
export class Typeahead {
  #typed = '';
  #expiry = 0;
  #stop: (() => void) | undefined;
  #results: Memo<SearchResult[]> | undefined;

  get isTyping(): boolean {
    return performance.now() < this.#expiry;
  }

  /** Forgets the typed text and stops any search. */
  reset(): void {
    this.#expiry = 0;
    this.#stop?.();
  }

  /**
   * Calls `onFound` with the index of the next match from row `current` on, wrapping around.
   * Returns false if it is known synchronously that nothing matches.
   */
  find<T>(key: string, labels: Labels<T>, current: number, onFound: (index: number) => void) {
    const letter = normalizeText(key);
    const typed = (this.isTyping ? this.#typed : '') + letter;
    this.#typed = typed;
    this.#expiry = performance.now() + RESET_MS;
    this.#stop?.();
    // Repeating one letter cycles through the rows that start with it.
    const isStepping = !typed.replaceAll(letter, '');
    const prefix = isStepping ? letter : typed;
    const { count } = labels.layout;
    const start = (isStepping ? current + 1 : current) % count;

    this.#results = memo(this.#results, labels.cacheKey, () => []);
    const results = this.#results.value;
    const known = results.find((result) => answers(result, prefix, start, count));
    const result = known ?? { prefix, start, found: undefined };
    const report = () => result.found !== undefined && onFound(result.found);
    const search = known ? undefined : startSearch(labels, result);
    if (!search || search(ROWS_AT_ONCE)) {
      report();
      return result.found !== undefined;
    }
    this.#stop = runInSlices(search, () => {
      if (results.push(result) > MAX_CACHED) results.shift();
      report();
    });
    return true;
  }
}

function answers(
  { prefix, start, found }: SearchResult,
  query: string,
  from: number,
  count: number,
) {
  if (found === undefined) return query.startsWith(prefix);
  const distanceTo = (index: number) => (index - start + count) % count;
  return query === prefix && distanceTo(from) <= distanceTo(found);
}

function startSearch<T>({ layout, labelOf }: Labels<T>, result: SearchResult): ResumableWork {
  const scanOf = (first: number, last: number) =>
    layout.startScan(first, ({ item }, index) => {
      if (normalizeText(labelOf(item)).trimStart().startsWith(result.prefix)) result.found = index;
      return result.found !== undefined || index >= last;
    });
  let scan = scanOf(result.start, Infinity);
  let hasWrapped = false;
  return function search(budget) {
    if (!scan(budget)) return false;
    if (hasWrapped || result.found !== undefined) return true;
    hasWrapped = true;
    scan = scanOf(0, result.start);
    return search(budget);
  };
}
