const TICK_MS = 250;

/**
 * Detects when storage has stopped making progress. It counts timer ticks instead of time, so that
 * a busy main thread does not count as a slow disk.
 */
export class Watchdog {
  readonly #limit: number;
  readonly #watched = new Set<{ onStall(): void }>();
  #ticks = 0;
  #timer?: ReturnType<typeof setInterval>;

  constructor(timeoutMs: number) {
    this.#limit = timeoutMs / TICK_MS;
  }

  /** True from the timeout until any watched work ends. */
  get isStalled(): boolean {
    return this.#ticks >= this.#limit;
  }

  /** Calls `onStall` if none of the watched work ends for too long, and at once during a stall. */
  async watch<T>(work: Promise<T>, onStall: () => void): Promise<T> {
    const entry = { onStall };
    if (this.isStalled) onStall();
    else {
      this.#watched.add(entry);
      this.#timer ??= setInterval(() => this.#tick(), TICK_MS);
    }
    try {
      return await work;
    } finally {
      this.#ticks = 0;
      this.#watched.delete(entry);
      if (this.#watched.size === 0) this.#stop();
    }
  }

  /** Resolves to the result of `work`, or to that of `instead` after a stall. */
  race<T>(work: Promise<T>, instead: () => T): Promise<T> {
    return new Promise((resolve, reject) => {
      this.watch(work, () => resolve(instead())).then(resolve, reject);
    });
  }

  #tick() {
    this.#ticks++;
    if (!this.isStalled) return;
    this.#stop();
    const stalled = [...this.#watched];
    this.#watched.clear();
    for (const { onStall } of stalled) onStall();
  }

  #stop() {
    clearInterval(this.#timer);
    this.#timer = undefined;
  }
}
