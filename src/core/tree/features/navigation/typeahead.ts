import { memo, type Memo } from '../../memo.ts';
import { runInSlices, type Work } from '../../model/walk.ts';
import type { Layout } from '../../virtualizer/layout.ts';
import { fold } from '../filter/text.ts';

/** A longer pause starts a new word. */
const PAUSE_MS = 700;
/** A label further off than this is sought in short tasks. */
const ROWS_AT_ONCE = 3000;
const MAX_REMEMBERED = 100;

/** The rows to search. */
export interface Labels<T> {
  layout: Layout<T>;
  labelOf(item: T): string;
  /** Differs whenever the labels may. */
  version: readonly unknown[];
}

/** What a long search has shown: from row `start` on, the first match is `found`. */
interface Outcome {
  prefix: string;
  start: number;
  found: number | undefined;
}

/** Finds the row whose label starts with the keys just typed. */
export class Typeahead {
  #typed = '';
  #expiry = 0;
  #stop: (() => void) | undefined;
  #outcomes: Memo<Outcome[]> | undefined;

  get isTyping(): boolean {
    return performance.now() < this.#expiry;
  }

  /** Ends the word, and any search for it. */
  reset(): void {
    this.#expiry = 0;
    this.#stop?.();
  }

  /**
   * Calls `onFound` with the index of the next match from row `current` on, wrapping around.
   * Returns false if it can tell at once that there is none.
   */
  find<T>(key: string, labels: Labels<T>, current: number, onFound: (index: number) => void) {
    const letter = fold(key);
    const typed = (this.isTyping ? this.#typed : '') + letter;
    this.#typed = typed;
    this.#expiry = performance.now() + PAUSE_MS;
    this.#stop?.();
    // The same letter again steps through the rows that start with it.
    const isStepping = !typed.replaceAll(letter, '');
    const prefix = isStepping ? letter : typed;
    const { count } = labels.layout;
    const start = (isStepping ? current + 1 : current) % count;

    this.#outcomes = memo(this.#outcomes, labels.version, () => []);
    const outcomes = this.#outcomes.value;
    const known = outcomes.find((outcome) => settles(outcome, prefix, start, count));
    const outcome = known ?? { prefix, start, found: undefined };
    const report = () => outcome.found !== undefined && onFound(outcome.found);
    const search = known ? undefined : startSearch(labels, outcome);
    if (!search || search(ROWS_AT_ONCE)) {
      report();
      return outcome.found !== undefined;
    }
    this.#stop = runInSlices(search, () => {
      if (outcomes.push(outcome) > MAX_REMEMBERED) outcomes.shift();
      report();
    });
    return true;
  }
}

function settles({ prefix, start, found }: Outcome, wanted: string, from: number, count: number) {
  if (found === undefined) return wanted.startsWith(prefix);
  const distanceTo = (index: number) => (index - start + count) % count;
  return wanted === prefix && distanceTo(from) <= distanceTo(found);
}

function startSearch<T>({ layout, labelOf }: Labels<T>, outcome: Outcome): Work {
  const scanOf = (first: number, last: number) =>
    layout.startScan(first, ({ item }, index) => {
      if (fold(labelOf(item)).trimStart().startsWith(outcome.prefix)) outcome.found = index;
      return outcome.found !== undefined || index >= last;
    });
  let scan = scanOf(outcome.start, Infinity);
  let hasWrapped = false;
  return function search(budget) {
    if (!scan(budget)) return false;
    if (hasWrapped || outcome.found !== undefined) return true;
    hasWrapped = true;
    scan = scanOf(0, outcome.start);
    return search(budget);
  };
}
