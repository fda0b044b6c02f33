/** A lower number goes first. */
export const PRIORITY = { high: 0, visible: 1, auto: 2, low: 3 };

/** Something in a queue. Its priority may change while it waits. */
export interface Prioritized {
  priority: number;
}
