/** Lower goes first. */
export const RANK = { high: 0, visible: 1, auto: 2, low: 3 };

/** Something in a queue. Its rank may change while it waits. */
export interface Ranked {
  rank: number;
}

export const byRank = (a: { task: Ranked }, b: { task: Ranked }) => a.task.rank - b.task.rank;

/** Lets a bounded number of tasks run, by rank and then in order of arrival. */
export class Slots {
  #free: number;
  #waiting: { task: Ranked; start: () => void }[] = [];

  constructor(count: number) {
    this.#free = count;
  }

  async run<T>(task: Ranked, work: () => Promise<T>): Promise<T> {
    if (this.#free > 0) this.#free--;
    else await new Promise<void>((start) => this.#waiting.push({ task, start }));
    try {
      return await work();
    } finally {
      const next = this.#waiting.sort(byRank).shift();
      if (next) next.start();
      else this.#free++;
    }
  }
}
