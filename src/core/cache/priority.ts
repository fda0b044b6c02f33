/** Lower goes first. */
export const RANK = { high: 0, visible: 1, auto: 2, low: 3 };

/** Something in a queue. Its rank may change while it waits. */
export interface Ranked {
  rank: number;
}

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
      this.#handOver();
    }
  }

  #handOver() {
    const waiting = this.#waiting;
    let best = 0;
    for (let at = 1; at < waiting.length; at++) {
      if (waiting[at]!.task.rank < waiting[best]!.task.rank) best = at;
    }
    const [next] = waiting.splice(best, 1);
    if (next) next.start();
    else this.#free++;
  }
}
