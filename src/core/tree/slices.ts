import type { Work } from './data/walk.ts';

/** Nodes between two looks at the clock. */
const STEP = 500;
const SLICE_MS = 8;

/** Finishes `work` in short tasks. Returns a function that stops it. */
export function runInSlices(work: Work, onDone: () => void): () => void {
  // Unlike a timer, a message is not delayed when it follows another.
  const { port1, port2 } = new MessageChannel();
  let isStopped = false;
  function stop() {
    isStopped = true;
    port1.close();
  }
  port1.onmessage = () => {
    if (isStopped) return;
    const deadline = performance.now() + SLICE_MS;
    let isDone = work(STEP);
    while (!isDone && performance.now() < deadline) isDone = work(STEP);
    if (!isDone) return port2.postMessage(0);
    stop();
    onDone();
  };
  port2.postMessage(0);
  return stop;
}
