/** The message that a tab broadcasts after changing the disk. Older releases use it too. */
export type Change = [action: 'invalidate' | 'remove' | 'retainOnly', keys: string[]];

export interface DownloadLock {
  /** Another tab may have stored the image since the disk was read. */
  isContested: boolean;
  /** Call this once the image is on disk, or when it is clear that it will not be. */
  release(): void;
}

/** The longest wait for another tab's download. That tab may be paused or slow. */
const DOWNLOAD_WAIT_MS = 20_000;
/** How long to wait for a tab that holds the exclusive lock to switch to per-image locks. */
const SHARE_WAIT_MS = 1000;
/** The message that asks for that switch. An older release reads it as a removal of no keys. */
const SHARE = 'share';

const UNCONTESTED: DownloadLock = { isContested: false, release() {} };

/** A period in which this tab is downloading, or may be about to. */
interface Session {
  /** The running downloads. `unlock` is set once a download has a lock of its own. */
  downloads: Set<{ id: string; unlock?: () => void }>;
  /** The number of downloads and disk reads that keep the session open. */
  memberCount: number;
  /** This tab holds the exclusive lock, so its images need no locks of their own. */
  isAlone: boolean;
  isAskedToShare: boolean;
  begun: Promise<void>;
  end(): void;
}

/**
 * Coordinates the tabs that share a database: broadcasts changes, and uses Web Locks so that only
 * one tab downloads an image. Locks are slow, so a tab that downloads alone holds just one.
 */
export class Tabs {
  readonly #name: string;
  #channel?: BroadcastChannel;
  #session?: Session;

  constructor(name: string, onChange: (change: Change) => void) {
    this.#name = name;
    // Without IndexedDB there is nothing to share. In Node, a channel would keep the process alive.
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
    const session = this.#enterSession();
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
      if (session.downloads.delete(download)) this.#leaveSession(session);
    };
    return { isContested, release };
  }

  /** Begins a session while the disk is read, so that a download after a miss need not wait for it. */
  lockDuring(read: Promise<unknown>): void {
    if (this.#session || !this.#channel || !navigator.locks) return;
    const session = this.#enterSession();
    // The timer gives a download the time to join.
    void Promise.all([read, session.begun]).then(() =>
      setTimeout(() => this.#leaveSession(session)),
    );
  }

  /** Whether another tab is downloading too, and so may be waiting for this tab's writes. */
  get isShared(): boolean {
    return this.#session?.isAlone === false;
  }

  close(): void {
    this.#channel?.close();
    this.#channel = undefined;
  }

  #enterSession() {
    this.#session ??= this.#beginSession();
    this.#session.memberCount++;
    return this.#session;
  }

  #leaveSession(session: Session) {
    if (--session.memberCount > 0) return;
    session.end();
    this.#session = undefined;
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
      memberCount: 0,
      isAlone: false,
      isAskedToShare: false,
      begun: granted.then(begin),
      end: unlock,
    };
    return session;
  }

  /** Takes a lock for each running download, and then gives up the exclusive lock. */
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

  /** Swaps the exclusive lock for a shared one, which keeps other tabs from taking it. */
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

/** Requests a Web Lock. `unlock` may be called before it is granted. */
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
