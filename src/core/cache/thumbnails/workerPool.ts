import { draw, type Drawing, type Drawn } from './draw.ts';
// oxlint-disable-next-line import/default -- the bundler makes this module
import DrawingWorker from './worker.ts?worker&inline';

const IDLE_MS = 5000;
const MAX_WORKERS = 4;
/** Limits the memory for decoded pixels. A larger image is drawn alone. */
const MAX_PIXELS_AT_ONCE = 50_000_000;

const waiting: { pixels: number; start(): void }[] = [];
const busy = { drawings: 0, pixels: 0 };
const idleWorkers: Worker[] = [];
let idleTimer: ReturnType<typeof setTimeout>;
let areWorkersUsable = true;

/**
 * Runs `draw` in a pooled worker, or on this thread if that fails. `pixels` is the number of pixels
 * it will decode. It rejects without drawing if `signal` aborts while it is queued.
 */
export async function drawInPool(
  drawing: Drawing,
  pixels: number,
  signal?: AbortSignal,
): Promise<Drawn> {
  await new Promise<void>((start) => {
    waiting.push({ pixels, start });
    startWaiting();
  });
  try {
    signal?.throwIfAborted();
    return (await drawInWorker(drawing)) ?? (await draw(drawing));
  } finally {
    busy.drawings--;
    busy.pixels -= pixels;
    startWaiting();
  }
}

function startWaiting() {
  clearTimeout(idleTimer);
  while (waiting[0] && hasRoomFor(waiting[0].pixels)) {
    const { pixels, start } = waiting.shift()!;
    busy.drawings++;
    busy.pixels += pixels;
    start();
  }
  if (busy.drawings === 0) idleTimer = setTimeout(terminateIdleWorkers, IDLE_MS);
}

function hasRoomFor(pixels: number) {
  if (busy.drawings === 0) return true;
  const limit = areWorkersUsable ? Math.min(navigator.hardwareConcurrency, MAX_WORKERS) : 1;
  return busy.drawings < limit && busy.pixels + pixels <= MAX_PIXELS_AT_ONCE;
}

function terminateIdleWorkers() {
  for (const worker of idleWorkers.splice(0)) worker.terminate();
}

async function drawInWorker(drawing: Drawing) {
  if (!areWorkersUsable) return undefined;
  let worker: Worker | undefined;
  try {
    worker = idleWorkers.pop() ?? new DrawingWorker();
    const drawn = await postDrawing(worker, drawing);
    idleWorkers.push(worker);
    return drawn;
  } catch {
    // Workers are unavailable, or a Content-Security-Policy forbids them.
    areWorkersUsable = false;
    worker?.terminate();
    return undefined;
  }
}

function postDrawing(worker: Worker, drawing: Drawing) {
  return new Promise<Drawn | undefined>((resolve, reject) => {
    worker.onmessage = ({ data }) => resolve(data);
    worker.onerror = reject;
    const { image } = drawing;
    if (!('bytes' in image)) return worker.postMessage(drawing);
    // Cloning would copy the file twice.
    const bytes = image.bytes.slice();
    worker.postMessage({ ...drawing, image: { ...image, bytes } }, [bytes.buffer]);
  });
}
