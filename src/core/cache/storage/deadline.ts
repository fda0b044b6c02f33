/** Waits for storage: resolves to nothing if that fails or takes too long. */
export type Deadline = <T>(work: Promise<T>) => Promise<T | undefined>;

/**
 * Once something is overdue nothing else is waited for, or every image would pay for the same hang.
 * If it ends after all, waiting resumes and `onRecover` is called.
 */
export function createDeadline(ms: number, onRecover?: () => void): Deadline {
  let overdue = 0;
  return (work) =>
    new Promise((resolve) => {
      let isLate = false;
      const giveUp = () => {
        isLate = true;
        overdue++;
        resolve(undefined);
      };
      const timer = setTimeout(giveUp, overdue > 0 ? 0 : ms);
      void work
        .catch(() => undefined)
        .then((result) => {
          clearTimeout(timer);
          resolve(result);
          if (isLate && --overdue === 0) onRecover?.();
        });
    });
}
