import { warn } from '../../warn.ts';
import type { Command, FileReply, Reply } from '../worker/protocol.ts';
import { settings } from './settings.ts';
// oxlint-disable-next-line import/default -- Vite makes this module: the worker as a string
import InlineWorker from '../worker/worker.ts?worker&inline';

const MAX_WORKERS = 3;
/** How long a worker with no file is kept, since a change of `src` needs it again; ms. */
const LINGER = 1000;

/** A file, as its host sees it. */
export interface Guest {
  receive(reply: FileReply): void;
  /** The engine has gone, and with it the file and its canvases. */
  onHostDeath(): void;
}

/** A file's place on an engine. */
export interface Seat {
  /** The id of the file in commands. */
  file: number;
  send(command: Command): void;
  leave(): void;
}

interface Site {
  host: Host;
  guests: Map<number, Guest>;
}

const workers = /* @__PURE__ */ new Set<Site>();
let page: Site | undefined;
let haveWorkersFailed = false;
let lingering: ReturnType<typeof setTimeout> | undefined;
let lastId = 0;

/** A seat on the worker with the fewest files, a new one while there may be more, or the page. */
export function takeSeat(guest: Guest): Seat {
  const { host, guests } = chooseWorker() ?? (page ??= startOnPage());
  const file = ++lastId;
  guests.set(file, guest);
  return {
    file,
    send: host.send,
    leave() {
      guests.delete(file);
      host.send({ type: 'close', file });
      if (guests.size === 0) closeIdleWorkersLater();
    },
  };
}

/** Lets a worker start up while the first bytes of a file are on their way. */
export function warmUp(): void {
  if (workers.size === 0 && chooseWorker()) closeIdleWorkersLater();
}

function chooseWorker(): Site | undefined {
  if (haveWorkersFailed || !globalThis.OffscreenCanvas) return undefined;
  const spareCores = navigator.hardwareConcurrency - 1 || 1;
  const limit = settings.maxWorkers ?? Math.min(spareCores, MAX_WORKERS);
  if (limit === 0) return undefined;
  const [quietest] = [...workers].sort((a, b) => a.guests.size - b.guests.size);
  if (quietest && (workers.size >= limit || quietest.guests.size === 0)) return quietest;
  try {
    return startWorker();
  } catch {
    giveUpWorkers();
    return undefined;
  }
}

const deliverTo = (guests: Site['guests']) => (reply: FileReply) =>
  guests.get(reply.file)?.receive(reply);

function startOnPage(): Site {
  const guests = new Map<number, Guest>();
  return { guests, host: createPageHost(deliverTo(guests)) };
}

function startWorker(): Site {
  const guests = new Map<number, Guest>();
  const host = createWorkerHost(deliverTo(guests), () => {
    giveUpWorkers();
    workers.delete(worker);
    for (const guest of guests.values()) guest.onHostDeath();
  });
  const worker = { guests, host };
  workers.add(worker);
  return worker;
}

function closeIdleWorkersLater() {
  clearTimeout(lingering);
  lingering = setTimeout(() => {
    for (const worker of workers) {
      if (worker.guests.size > 0) continue;
      worker.host.close?.();
      workers.delete(worker);
    }
  }, LINGER);
}

function giveUpWorkers() {
  haveWorkersFailed = true;
  if (process.env.NODE_ENV !== 'production') {
    warn(
      'The GIF worker was refused or has died, so GIFs play on the main thread. ' +
        'Under a Content-Security-Policy, allow it with "worker-src blob:".',
    );
  }
}

/** A worker that is killed sends no event, so one that has work is asked this often; ms. */
const PING_INTERVAL = 1000;
/** Pings that may go unanswered. Counting them, not time, forgives a page that was blocked. */
const PATIENCE = 5;
const PATIENCE_AT_START = 15;

/** A place where an engine runs. */
interface Host {
  send(command: Command): void;
  close?(): void;
}

/** Few pages need a second copy of the engine, so it loads on demand. Without it, files fail. */
function createPageHost(receive: (reply: FileReply) => void): Host {
  // Replies reach the app's handlers, which must not run in the middle of the engine's turn.
  const reply = (message: Reply) => queueMicrotask(() => receive(message as FileReply));
  const refuse = (command: Command) =>
    command.type === 'open' && receive({ type: 'failed', file: command.file });
  const engine = import('../worker/engine.ts').then(
    ({ createEngine }) => createEngine(reply),
    () => refuse,
  );
  return { send: (command) => void engine.then((run) => run(command)) };
}

/** Throws, or calls `onDeath` later, where a worker is not to be had. */
function createWorkerHost(receive: (reply: FileReply) => void, onDeath: () => void): Host {
  const worker = new InlineWorker();
  let patience = PATIENCE_AT_START;
  let watchdog: ReturnType<typeof setInterval> | undefined;
  /** Counts commands: a pong only proves the worker idle if none has followed its ping. */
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
      if (patience-- > 0) worker.postMessage({ type: 'ping', serial } satisfies Command);
      else die();
    }, PING_INTERVAL);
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
    // It is handled here, and should not reach the app's `window.onerror`.
    event?.preventDefault();
    close();
    onDeath();
  }

  worker.onerror = die;
  worker.onmessage = ({ data }: MessageEvent<Reply>) => {
    patience = PATIENCE;
    if (data.type !== 'pong') receive(data);
    else if (data.idle && data.serial === serial) stopWatching();
  };

  return { send, close };
}
