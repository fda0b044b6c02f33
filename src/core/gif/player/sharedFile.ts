import type { ImageError } from '../../imageError.ts';
import type { AnimationInfo } from '../decode/animation.ts';
import type { ArrivingFile } from './fileBuffer.ts';
import { FrameBudget, type Claim } from './budget.ts';
import { formatOf, SIGNATURE_BYTES } from '../decode/bytes.ts';
import type { Cue, FileReply, Report } from '../worker/protocol.ts';
import { settings } from './settings.ts';
import type { Cutter } from '../decode/demux.ts';
import { takeSeat, type Guest, type Seat } from './workerPool.ts';

const FRAME_CACHE_BYTES = 64e6;
/** Chunks can come by the thousand a second, so those of this many ms go to the engine together. */
const GATHER_MS = 12;

export interface FileUser {
  /** What is known of the file, whenever that has grown. */
  onRead(info: AnimationInfo, isWhole: boolean): void;
  /** The file is ready for a canvas. Comes again if its worker dies, taking the canvas with it. */
  onOpen(info: AnimationInfo): void;
  /** The file cannot be played here. A `tooLarge` message means that it must not be shown at all. */
  onFail(tooLarge?: string): void;
  onReport(report: Report): void;
}

/** One user's hold on a file. */
export interface Lease {
  /** Hands a canvas to the engine for good. */
  attach(canvas: HTMLCanvasElement): void;
  detach(): void;
  cue(cue: Cue): void;
  release(): void;
}

/** How far a file has got on the engine that it is on. */
interface Session {
  seat: Seat;
  sentBytes: number;
  sentFrames: number;
  isSent: boolean;
  /** What the engine has read. */
  info?: AnimationInfo;
  /** Made once the engine has read it all. */
  claim?: Claim;
}

const openFiles = /* @__PURE__ */ new Map<ArrivingFile, OpenFile>();
const budget = /* @__PURE__ */ new FrameBudget(() => settings.frameCacheBytes ?? FRAME_CACHE_BYTES);
let lastScreen = 0;

/** Opens `file` on an engine, or joins those who have it open. `user` is never called at once. */
export function leaseFile(file: ArrivingFile, user: FileUser): Lease {
  return (openFiles.get(file) ?? new OpenFile(file)).lease(user);
}

/** Feeds one file to an engine as it arrives, and passes the replies on to all its users. */
class OpenFile implements Guest {
  readonly #file: ArrivingFile;
  /** By the id of their screen. */
  readonly #users = new Map<number, FileUser>();
  /** The screens whose users have yet to be told that it is open. */
  readonly #newcomers = new Set<number>();
  #cutter?: Cutter;
  #isFeeding = false;
  #isGathering = false;
  #session?: Session;

  constructor(file: ArrivingFile) {
    this.#file = file;
    openFiles.set(file, this);
    file.onGrow = () => this.#gather();
    void this.#feedSoon();
  }

  get #isOpen(): boolean {
    return openFiles.get(this.#file) === this;
  }

  lease(user: FileUser): Lease {
    const screen = ++lastScreen;
    this.#users.set(screen, user);
    this.#newcomers.add(screen);
    queueMicrotask(() => this.#newcomers.has(screen) && this.#inform(screen));
    return {
      attach: (canvas) => {
        const { seat, info } = this.#session ?? {};
        if (seat && info) seat.send({ type: 'attach', file: seat.file, screen, canvas });
      },
      detach: () => this.#session?.seat.send({ type: 'detach', screen }),
      cue: (cue) => this.#session?.seat.send({ type: 'cue', screen, cue }),
      release: () => {
        this.#users.delete(screen);
        this.#newcomers.delete(screen);
        if (this.#users.size === 0) this.#close();
      },
    };
  }

  receive(reply: FileReply): void {
    if (reply.type === 'drawn') this.#users.get(reply.screen)?.onReport(reply.report);
    else if (reply.type === 'read') this.#learn(reply.news, reply.isWhole);
    else this.#fail(reply.tooLarge);
  }

  onHostDeath(): void {
    this.#endSession();
    for (const screen of this.#users.keys()) this.#newcomers.add(screen);
    void this.#feedSoon();
  }

  #gather(): void {
    if (!this.#session || this.#file.isWhole) return void this.#feedSoon();
    if (this.#isGathering) return;
    this.#isGathering = true;
    setTimeout(() => {
      this.#isGathering = false;
      void this.#feedSoon();
    }, GATHER_MS);
  }

  async #feedSoon(): Promise<void> {
    const { bytes, isWhole } = this.#file;
    if (this.#isFeeding || (bytes.length < SIGNATURE_BYTES && !isWhole)) return;
    this.#isFeeding = true;
    const format = formatOf(bytes);
    try {
      // Waiting also spares StrictMode's trial mount from starting anything.
      await Promise.resolve();
      if (!format || typeof ImageData !== 'function') return this.#fail();
      if (format !== 'gif')
        this.#cutter ??= (await import('../decode/demux.ts')).createCutter(format);
      if (this.#isOpen) this.#feed();
    } catch (error) {
      const { kind, message } = error as ImageError;
      this.#fail(kind === 'too-large' ? message : undefined);
    } finally {
      this.#isFeeding = false;
    }
  }

  #feed(): void {
    const { bytes, isWhole, total } = this.#file;
    const stills = this.#cutter?.(bytes, isWhole);
    if (stills?.frames.length === 0 || this.#session?.isSent) return;

    const type = this.#session ? 'append' : 'open';
    this.#session ??= { seat: takeSeat(this), sentBytes: 0, sentFrames: 0, isSent: false };
    const session = this.#session;
    const piece = {
      // A view would take its whole buffer along to the worker.
      bytes: isWhole && type === 'open' ? bytes : bytes.slice(session.sentBytes),
      stills: stills && { ...stills, frames: stills.frames.slice(session.sentFrames) },
      isWhole,
      total,
    };
    session.sentBytes = bytes.length;
    session.sentFrames = stills?.frames.length ?? 0;
    session.isSent = isWhole;
    session.seat.send({ type, file: session.seat.file, piece });
  }

  #learn(news: AnimationInfo, isWhole: boolean): void {
    const session = this.#session!;
    const { seat } = session;
    const delays = session.info?.delays ?? [];
    for (const delay of news.delays) delays.push(delay);
    session.info = { ...news, delays };
    if (isWhole) {
      session.claim = {
        frameBytes: news.width * news.height * 4,
        frameCount: delays.length,
        grant: (bytes) => seat.send({ type: 'allow', file: seat.file, bytes }),
      };
      settings.onChange = () => budget.share();
      budget.add(session.claim);
    }
    for (const screen of Array.from(this.#users.keys())) this.#inform(screen);
  }

  #inform(screen: number): void {
    const user = this.#users.get(screen);
    const { info, claim } = this.#session ?? {};
    if (!user || !info) return;
    user.onRead(info, !!claim);
    if (this.#newcomers.delete(screen)) user.onOpen(info);
  }

  #fail(tooLarge?: string): void {
    // Each lets go of the file, and the last closes it.
    for (const user of this.#users.values()) user.onFail(tooLarge);
  }

  #close(): void {
    if (!this.#isOpen) return;
    openFiles.delete(this.#file);
    this.#file.onGrow = undefined;
    this.#session?.seat.leave();
    this.#endSession();
  }

  #endSession(): void {
    if (this.#session?.claim) budget.remove(this.#session.claim);
    this.#session = undefined;
  }
}
