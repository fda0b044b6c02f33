import { warn } from '../../warn.ts';
import { createPageHost, createWorkerHost, type Host } from './hosts.ts';
import type { Command, FileReply } from '../worker/protocol.ts';
import { settings } from './settings.ts';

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
