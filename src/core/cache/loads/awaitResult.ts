import type { ImageError } from '../../imageError.ts';
import { INVALIDATED } from '../picture.ts';
import type { ImageRequest } from '../request.ts';
import type { ImageProgress } from '../types.ts';
import type { Requirements } from './requirements.ts';
import { resultOf, type LoadResult, type Subscriber } from './state.ts';
import { jobAborted, type Job, type Task } from './task.ts';

export interface AwaitOptions {
  request: ImageRequest;
  requirements: Requirements;
  /** Waits for a stale copy to be revalidated instead of returning it at once. */
  waitsForFresh?: boolean;
  onProgress?(progress: ImageProgress | undefined): void;
}

/** `failure` is set when the result is a stale copy whose revalidation failed. */
export type SettledResult = LoadResult & { failure?: ImageError };

/** Subscribes to a load at the priority of `job`, until it has a result or the job aborts. */
export function awaitResult(load: Task, job: Job, options: AwaitOptions): Promise<SettledResult> {
  const { request, requirements, waitsForFresh, onProgress } = options;
  return new Promise((resolve, reject) => {
    const known = resultOf(load.state)?.picture;
    const leave = () => {
      load.unsubscribe(subscriber);
      job.dependency = undefined;
    };
    const check = () => {
      const { state } = load;
      if (state.status === 'loading') return onProgress?.(state.progress);
      if (state.status === 'checking' && (waitsForFresh || !isUsable(state.result))) return;
      leave();
      if (state.status === 'failed') return reject(state.error);
      const { result } = state;
      const failure = state.status === 'ready' ? state.failure : undefined;
      if (known && result.picture === known) resolve({ origin: 'memory', picture: known, failure });
      else resolve({ ...result, failure });
    };
    const subscriber: Subscriber = {
      request,
      requirements,
      priority: job.priority,
      onChange: check,
    };
    job.dependency = {
      onPriorityChange: () => load.setPriority(subscriber, job.priority),
      onAbort() {
        leave();
        reject(jobAborted());
      },
    };
    load.subscribe(subscriber);
    check();
  });
}

function isUsable({ picture }: LoadResult) {
  return !!picture && picture.expires !== INVALIDATED;
}
