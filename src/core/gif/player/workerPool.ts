import { warn } from '../../warn.ts';
import type { Command, FileReply, Reply } from '../worker/protocol.ts';
import { settings } from './settings.ts';
// oxlint-disable-next-line import/default -- Vite makes this module: the worker as a string
import InlineWorker from '../worker/worker.ts?worker&inline';

const MAX_WORKERS = 3;
/** An idle worker is kept this long, because a change of `src` needs it again. */
const IDLE_TIMEOUT_MS = 1000;

/** Receives the replies about one file. */
export interface WorkerClient {
  receive(reply: FileReply): void;
  /** Called if the worker dies. The file's state and its canvases are lost. */
  onWorkerDeath(): void;
}

/** The assignment of one file to an engine. */
export interface WorkerSlot {
  /** The id of the file in commands. */
  file: number;
  send(command: Command): void;
  release(): void;
}

interface WorkerEntry {
  connection: Connection;
  clients: Map<number, WorkerClient>;
}

const workers = /* @__PURE__ */ new Set<WorkerEntry>();
let mainThread: WorkerEntry | undefined;
let haveWorkersFailed = false;
let idleTimer: ReturnType<typeof setTimeout> | undefined;
let lastId = 0;

/** Assigns a file to an idle, new or least busy worker, or to the main thread as a fallback. */
export function acquireSlot(client: WorkerClient): WorkerSlot {
  const { connection, clients } = chooseWorker() ?? (mainThread ??= startOnMainThread());
  const file = ++lastId;
  clients.set(file, client);
  return {
    file,
    send: connection.send,
    release() {
      clients.delete(file);
      connection.send({ type: 'close', file });
      if (clients.size === 0) closeIdleWorkersLater();
    },
  };
}

/** Starts a worker early, so that it is ready when the first bytes of a file arrive. */
export function warmUp(): void {
  if (workers.size === 0 && chooseWorker()) closeIdleWorkersLater();
}

function chooseWorker(): WorkerEntry | undefined {
  if (haveWorkersFailed || !globalThis.OffscreenCanvas) return undefined;
  const spareCores = navigator.hardwareConcurrency - 1 || 1;
  const limit = settings.maxWorkers ?? Math.min(spareCores, MAX_WORKERS);
  if (limit === 0) return undefined;
  const [leastBusy] = [...workers].sort((a, b) => a.clients.size - b.clients.size);
  if (leastBusy && (workers.size >= limit || leastBusy.clients.size === 0)) return leastBusy;
  try {
    return startWorker();
  } catch {
    disableWorkers();
    return undefined;
  }
}

const deliverTo = (clients: WorkerEntry['clients']) => (reply: FileReply) =>
  clients.get(reply.file)?.receive(reply);

function startOnMainThread(): WorkerEntry {
  const clients = new Map<number, WorkerClient>();
  return { clients, connection: connectToMainThread(deliverTo(clients)) };
}

function startWorker(): WorkerEntry {
  const clients = new Map<number, WorkerClient>();
  const connection = connectToWorker(deliverTo(clients), () => {
    disableWorkers();
    workers.delete(worker);
    for (const client of clients.values()) client.onWorkerDeath();
  });
  const worker = { clients, connection };
  workers.add(worker);
  return worker;
}

function closeIdleWorkersLater() {
  clearTimeout(idleTimer);
  idleTimer = setTimeout(() => {
    for (const worker of workers) {
      if (worker.clients.size > 0) continue;
      worker.connection.close?.();
      workers.delete(worker);
    }
  }, IDLE_TIMEOUT_MS);
}

function disableWorkers() {
  haveWorkersFailed = true;
  if (process.env.NODE_ENV !== 'production') {
    warn(
      'The GIF worker could not start or has stopped, so GIFs play on the main thread. ' +
        'Under a Content-Security-Policy, allow it with "worker-src blob:".',
    );
  }
}

/** A killed worker fires no event, so a busy worker is pinged at this interval. */
const PING_INTERVAL_MS = 1000;
/** Counting pings instead of elapsed time avoids a false alarm after the main thread blocks. */
const MAX_MISSED_PINGS = 5;
const MAX_MISSED_PINGS_AT_START = 15;

/** Sends commands to an engine in a worker or on the main thread. */
interface Connection {
  send(command: Command): void;
  close?(): void;
}

/** Few pages need this copy of the engine, so it loads on demand. If that fails, files fail. */
function connectToMainThread(receive: (reply: FileReply) => void): Connection {
  // Replies call the app's handlers, which must not run while the engine is running.
  const reply = (message: Reply) => queueMicrotask(() => receive(message as FileReply));
  const reject = (command: Command) =>
    command.type === 'open' && receive({ type: 'failed', file: command.file });
  const engine = import('../worker/engine.ts').then(
    ({ createEngine }) => createEngine(reply),
    () => reject,
  );
  return { send: (command) => void engine.then((run) => run(command)) };
}

/** If the worker cannot start, this throws or calls `onDeath` later. */
function connectToWorker(receive: (reply: FileReply) => void, onDeath: () => void): Connection {
  const worker = new InlineWorker();
  let pingsLeft = MAX_MISSED_PINGS_AT_START;
  let watchdog: ReturnType<typeof setInterval> | undefined;
  /**
   * Counts commands. A pong proves that the worker is idle only if no command followed the ping.
   */
  let serial = 0;

  function send(command: Command) {
    const transfer: Transferable[] = [];
    if (command.type === 'attach') {
      command.canvas = (command.canvas as HTMLCanvasElement).transferControlToOffscreen();
      transfer.push(command.canvas);
    }
    worker.postMessage(command, transfer);
    serial++;
    watchdog ??= setInterval(() => {
      if (pingsLeft-- > 0) worker.postMessage({ type: 'ping', serial } satisfies Command);
      else die();
    }, PING_INTERVAL_MS);
  }

  function stopWatching() {
    clearInterval(watchdog);
    watchdog = undefined;
  }

  function close() {
    stopWatching();
    worker.onmessage = worker.onerror = null;
    worker.terminate();
  }

  function die(event?: Event) {
    // The error is handled here, and should not reach the app's `window.onerror`.
    event?.preventDefault();
    close();
    onDeath();
  }

  worker.onerror = die;
  worker.onmessage = ({ data }: MessageEvent<Reply>) => {
    pingsLeft = MAX_MISSED_PINGS;
    if (data.type !== 'pong') receive(data);
    else if (data.idle && data.serial === serial) stopWatching();
  };

  return { send, close };
}
