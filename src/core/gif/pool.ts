import { warn } from '../warn.ts';
import { shareBudget } from './budget.ts';
import { createPageHost, createWorkerHost, type Host } from './hosts.ts';
import { isGif, type AnimationInfo } from './parse.ts';
import type { Bytes, Cue, FileReply, NativeFormat, Report } from './protocol.ts';
import { settings } from './settings.ts';

const FRAME_CACHE_BYTES = 64e6;
const MAX_WORKERS = 3;
/** How long a worker with no file is kept, since a change of `src` needs it again; ms. */
const LINGER = 1000;

export interface FileUser {
  /** The file is ready for a canvas. Comes again if its worker dies, taking the canvas with it. */
  onOpen(info: AnimationInfo): void;
  /** The file cannot be played here. A `tooLarge` message means that it must not be shown at all. */
  onFail(tooLarge?: string): void;
  onReport(report: Report): void;
}

/** One user's hold on a file. */
export interface Lease {
  /** Hands a canvas to the engine for good, in place of the one before. */
  attach(canvas?: HTMLCanvasElement): void;
  cue(cue: Cue): void;
  release(): void;
}

interface OpenFile {
  id: number;
  bytes: Bytes;
  /** By the id of their screen. */
  users: Map<number, FileUser>;
  native?: NativeFormat;
  host?: Host;
  info?: AnimationInfo;
  allowance?: number;
}

const files = new Map<Bytes, OpenFile>();
const workers = new Set<Host>();
let pageHost: Host | undefined;
let haveWorkersFailed = false;
let lingering: ReturnType<typeof setTimeout> | undefined;
let lastId = 0;

const filesOn = (host: Host) => [...files.values()].filter((file) => file.host === host);

/** Opens `bytes` on an engine, or joins those who have it open. `user` is never called at once. */
export function leaseFile(bytes: Bytes, user: FileUser): Lease {
  const screen = ++lastId;
  const file = files.get(bytes) ?? { id: ++lastId, bytes, users: new Map<number, FileUser>() };
  const { users, info } = file;
  users.set(screen, user);
  if (!files.has(bytes)) {
    files.set(bytes, file);
    // Waiting also spares StrictMode's trial mount from starting anything.
    queueMicrotask(() => open(file));
  } else if (info) {
    queueMicrotask(() => users.has(screen) && user.onOpen(info));
  }

  const attach = (canvas?: HTMLCanvasElement) => {
    file.host?.send({ type: 'detach', screen });
    if (canvas && file.info) file.host?.send({ type: 'attach', file: file.id, screen, canvas });
  };
  return {
    attach,
    cue: (cue) => file.host?.send({ type: 'cue', screen, cue }),
    release() {
      attach();
      users.delete(screen);
      if (users.size === 0) close(file);
    },
  };
}

async function open(file: OpenFile) {
  const isOurs = isGif(file.bytes);
  if (!isOurs && typeof ImageDecoder === 'function') {
    const formats = await import('./nativeFormat.ts').catch(() => undefined);
    file.native = formats?.readNativeFormat(file.bytes);
  }
  if (file.users.size === 0) return;
  const canDraw = typeof ImageData === 'function';
  if (canDraw && (isOurs || file.native)) openOn(chooseHost(), file);
  else fail(file);
}

function openOn(host: Host, file: OpenFile) {
  file.host = host;
  file.info = file.allowance = undefined;
  host.send({ type: 'open', file: file.id, bytes: file.bytes, native: file.native });
}

function fail(file: OpenFile, tooLarge?: string) {
  const users = [...file.users.values()];
  close(file);
  for (const user of users) user.onFail(tooLarge);
}

function close(file: OpenFile) {
  if (files.get(file.bytes) !== file) return;
  files.delete(file.bytes);
  if (!file.host) return;
  file.host.send({ type: 'close', file: file.id });
  rebalance();
  clearTimeout(lingering);
  lingering = setTimeout(() => {
    for (const worker of workers) {
      if (filesOn(worker).length > 0) continue;
      worker.close?.();
      workers.delete(worker);
    }
  }, LINGER);
}

function receive(reply: FileReply) {
  const file = [...files.values()].find(({ id }) => id === reply.file);
  if (!file) return;
  if (reply.type === 'drawn') {
    file.users.get(reply.screen)?.onReport(reply.report);
  } else if (reply.type === 'failed') {
    fail(file, reply.tooLarge);
  } else {
    file.info = reply.info;
    rebalance();
    for (const user of Array.from(file.users.values())) user.onOpen(reply.info);
  }
}

/** Tells each GIF its share of the page's one budget, whichever engine it is on. */
function rebalance() {
  settings.onChange = rebalance;
  const gifs = [...files.values()].filter((file) => file.info && !file.native);
  const needs = gifs.map(({ info }) => info!.width * info!.height * 4 * info!.delays.length);
  shareBudget(needs, settings.frameCacheBytes ?? FRAME_CACHE_BYTES).forEach((bytes, index) => {
    const file = gifs[index]!;
    if (file.allowance !== bytes) file.host!.send({ type: 'allow', file: file.id, bytes });
    file.allowance = bytes;
  });
}

/** The worker with the fewest files, a new one while there may be more, or else the page. */
function chooseHost(): Host {
  const spareCores = navigator.hardwareConcurrency - 1 || 1;
  const limit = settings.maxWorkers ?? Math.min(spareCores, MAX_WORKERS);
  if (limit > 0 && !haveWorkersFailed && globalThis.OffscreenCanvas) {
    const [quietest] = [...workers].sort((a, b) => filesOn(a).length - filesOn(b).length);
    if (quietest && (workers.size >= limit || filesOn(quietest).length === 0)) return quietest;
    try {
      const worker = createWorkerHost(receive, () => {
        giveUpWorkers();
        workers.delete(worker);
        for (const file of filesOn(worker)) openOn(chooseHost(), file);
      });
      workers.add(worker);
      return worker;
    } catch {
      giveUpWorkers();
    }
  }
  return (pageHost ??= createPageHost(receive));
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
