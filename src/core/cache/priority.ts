/** Lower goes first. */
export const PRIORITY = { high: 0, visible: 1, auto: 2, low: 3 };

/** Something in a queue. Its priority may change while it waits. */
export interface Prioritized {
  priority: number;
}

export const byPriority = (a: { task: Prioritized }, b: { task: Prioritized }) =>
  a.task.priority - b.task.priority;
