import type { Command, FileReply, Reply } from '../worker/protocol.ts';
// oxlint-disable-next-line import/default -- Vite makes this module: the worker as a string
import InlineWorker from '../worker/worker.ts?worker&inline';

/** A worker that is killed sends no event, so one that has work is asked this often; ms. */
const PING_INTERVAL = 1000;
/** Pings that may go unanswered. Counting them, not time, forgives a page that was blocked. */
const PATIENCE = 5;
const PATIENCE_AT_START = 15;

/** A place where an engine runs. */
export interface Host {
  send(command: Command): void;
  close?(): void;
}

/** Few pages need a second copy of the engine, so it loads on demand. Without it, files fail. */
export function createPageHost(receive: (reply: FileReply) => void): Host {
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
export function createWorkerHost(receive: (reply: FileReply) => void, onDeath: () => void): Host {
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
