/** How long tasks may run before the thread is yielded. */
const TIME_SLICE_MS = 8;
/** Shorter waits use `requestAnimationFrame`. Longer ones use a timer, to wake up less often. */
const ANIMATION_FRAME_WAIT_MS = 20;

export interface ScheduledTask {
  /** The `performance.now()` at which to run it: 0 for immediately, `Infinity` for never. */
  due: number;
  run(now: number, deadline: number): void;
}

/** Runs tasks when they are due, in time slices. It has no timer while nothing is scheduled. */
export class Scheduler<T extends ScheduledTask> {
  readonly tasks = new Map<number, T>();
  #cancel?: () => void;
  #isWaking = false;

  get isIdle(): boolean {
    return !this.#cancel;
  }

  /** Schedules a run as soon as possible, in constant time. Call it after changing a task. */
  wake(): void {
    if (this.#isWaking) return;
    this.#isWaking = true;
    this.#cancel?.();
    const timer = setTimeout(this.#runDueTasks);
    this.#cancel = () => clearTimeout(timer);
  }

  /** Schedules the next run for the task that is due first. */
  scheduleNext(): void {
    this.#cancel?.();
    this.#cancel = undefined;
    this.#isWaking = false;
    let due = Infinity;
    for (const task of this.tasks.values()) due = Math.min(due, task.due);
    if (due === Infinity) return;

    const wait = due - performance.now();
    // Immediate work uses a timer, because a hidden tab gets no animation frames.
    if (due > 0 && wait < ANIMATION_FRAME_WAIT_MS && typeof requestAnimationFrame === 'function') {
      const request = requestAnimationFrame(this.#runDueTasks);
      this.#cancel = () => cancelAnimationFrame(request);
    } else {
      const timer = setTimeout(
        this.#runDueTasks,
        Math.min(wait > ANIMATION_FRAME_WAIT_MS ? wait - ANIMATION_FRAME_WAIT_MS / 2 : wait, 1e9),
      );
      this.#cancel = () => clearTimeout(timer);
    }
  }

  readonly #runDueTasks = () => {
    const now = performance.now();
    const deadline = now + TIME_SLICE_MS;
    const dueTasks = [...this.tasks].filter(([, task]) => task.due <= now);
    let isOutOfTime = false;
    for (const [id, task] of dueTasks) {
      if (isOutOfTime) {
        task.due = 0;
        continue;
      }
      task.run(now, deadline);
      // Move it to the back of the queue, so that a slow task cannot starve the others.
      this.tasks.delete(id);
      this.tasks.set(id, task);
      isOutOfTime = performance.now() > deadline;
    }
    this.scheduleNext();
  };
}
