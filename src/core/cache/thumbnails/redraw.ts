import { draw, type Drawing } from './draw.ts';
// oxlint-disable-next-line import/default -- the bundler makes this module
import DrawingWorker from './worker.ts?worker&inline';

const IDLE_MS = 5000;

/** Null where workers are absent or forbidden. */
let worker: Worker | null | undefined;
let idleTimer: ReturnType<typeof setTimeout>;
let last: Promise<unknown> | undefined;

/**
 * Runs `draw` in a worker, or here if that fails. Drawings take turns, because each holds a whole
 * decoded photo. One whose `signal` has aborted by its turn is skipped.
 */
export function redraw(drawing: Drawing, signal?: AbortSignal): Promise<Blob> {
  const run = async () => {
    signal?.throwIfAborted();
    return (await drawInWorker(drawing)) ?? draw(drawing);
  };
  return (last = Promise.resolve(last).then(run, run));
}

async function drawInWorker(drawing: Drawing) {
  if (worker === null) return undefined;
  clearTimeout(idleTimer);
  try {
    const running = (worker ??= new DrawingWorker());
    const reply = await new Promise<MessageEvent<Blob | undefined>>((resolve, reject) => {
      running.onmessage = resolve;
      running.onerror = reject;
      running.postMessage(drawing);
    });
    idleTimer = setTimeout(() => {
      running.terminate();
      worker = undefined;
    }, IDLE_MS);
    return reply.data;
  } catch {
    worker = null;
    return undefined;
  }
}
