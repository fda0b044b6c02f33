/** What one tab tells the others after it has changed the disk. Older releases speak it too. */
export type Change = [action: 'invalidate' | 'remove' | 'retainOnly', keys: string[]];

/** The right to download an image. */
export interface DownloadLock {
  /** Another tab may have stored the image since the disk was read. */
  isContested: boolean;
  /** To be called once the image is on disk, where other tabs wait for it, or never will be. */
  release(): void;
}

/** A tab that is paused or on a slow download holds the others up no longer than this. */
const DOWNLOAD_WAIT_MS = 20_000;
/** How long a tab that had the network to itself is given to name its downloads. */
const SHARE_WAIT_MS = 1000;
/** Asks for that. To an older release it is the removal of nothing. */
const SHARE = 'share';

const UNCONTESTED: DownloadLock = { isContested: false, release() {} };

/** A time in which this tab has downloads under way. */
interface Session {
  /** The ids under way, each with what lets go of its lock, once it has one. */
  downloads: Set<{ id: string; unlock?: () => void }>;
  /** No other tab is downloading, so that images need no locks. */
  isAlone: boolean;
  isAskedToShare: boolean;
  begun: Promise<void>;
  end(): void;
}

/**
 * The other tabs that use the same database. They hear of changes, and wait for each other's
 * downloads. A lock for each image is costly, so a tab that downloads alone holds one for all.
 */
export class Tabs {
  readonly #name: string;
  #channel?: BroadcastChannel;
  #session?: Session;

  constructor(name: string, onChange: (change: Change) => void) {
    this.#name = name;
    // Tabs share only the disk. Node has channels too, and one would keep it running.
    if (!('indexedDB' in globalThis) || !globalThis.BroadcastChannel) return;
    this.#channel = new BroadcastChannel(name);
    this.#channel.onmessage = ({ data }: MessageEvent<Change | [typeof SHARE, []]>) => {
      if (data[0] === SHARE) this.#share();
      else onChange(data);
    };
  }

  /** It works after `close` too, since images can still be removed then. */
  broadcast(change: Change): void {
    if (this.#channel) return this.#channel.postMessage(change);
    if (!('indexedDB' in globalThis) || !globalThis.BroadcastChannel) return;
    const channel = new BroadcastChannel(this.#name);
    channel.postMessage(change);
    channel.close();
  }

  /** Waits until no other tab is downloading `id`, or `signal` aborts. It never rejects. */
  async lockDownload(id: string, signal: AbortSignal): Promise<DownloadLock> {
    if (!this.#channel || !navigator.locks) return UNCONTESTED;
    const session = (this.#session ??= this.#beginSession());
    const download: { id: string; unlock?: () => void } = { id };
    session.downloads.add(download);
    await session.begun;

    const isContested = !session.isAlone;
    if (isContested && !download.unlock) {
      const { granted, unlock } = requestLock(this.#lockNameOf(id), { signal });
      download.unlock = unlock;
      await within(DOWNLOAD_WAIT_MS, granted);
    }
    const release = () => {
      download.unlock?.();
      if (!session.downloads.delete(download) || session.downloads.size > 0) return;
      session.end();
      this.#session = undefined;
    };
    return { isContested, release };
  }

  close(): void {
    this.#channel?.close();
    this.#channel = undefined;
  }

  #beginSession() {
    const { granted, unlock } = requestLock(this.#name, { ifAvailable: true });
    const begin = async (isGranted: boolean) => {
      session.isAlone = isGranted && !session.isAskedToShare;
      if (session.isAlone) return;
      const joined = this.#join(session);
      this.#channel?.postMessage([SHARE, []]);
      await within(SHARE_WAIT_MS, joined);
    };
    const session: Session = {
      downloads: new Set(),
      isAlone: false,
      isAskedToShare: false,
      begun: granted.then(begin),
      end: unlock,
    };
    return session;
  }

  /** Locks each download under way, and only then lets the other tabs in. */
  #share() {
    const session = this.#session;
    if (!session) return;
    session.isAskedToShare = true;
    if (!session.isAlone) return;
    session.isAlone = false;
    for (const download of session.downloads)
      download.unlock = requestLock(this.#lockNameOf(download.id), {}).unlock;
    void this.#join(session);
  }

  /** Trades the lock for all images for a share in it, which keeps any tab from taking it whole. */
  #join(session: Session) {
    const { granted, unlock } = requestLock(this.#name, { mode: 'shared' });
    session.end();
    session.end = unlock;
    return granted;
  }

  #lockNameOf(id: string) {
    return `${this.#name}:${id}`;
  }
}

/** Asks for a lock. It may be let go of before it is granted. */
function requestLock(name: string, options: LockOptions) {
  let unlock!: () => void;
  const held = new Promise<void>((resolve) => (unlock = resolve));
  const granted = new Promise<boolean>((resolve) => {
    const hold = (given: Lock | null) => {
      resolve(given !== null);
      return given && held;
    };
    navigator.locks.request(name, options, hold).catch(() => resolve(false));
  });
  return { granted, unlock };
}

function within(ms: number, work: Promise<unknown>) {
  return new Promise<void>((resolve) => {
    const timer = setTimeout(resolve, ms);
    void work.then(() => {
      clearTimeout(timer);
      resolve();
    });
  });
}
