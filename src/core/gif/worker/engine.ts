import type { Bytes } from '../../bytes.ts';
import type { ImageError } from '../../imageError.ts';
import { afterNextFrame } from '../../nextFrame.ts';
import type { AnimationInfo } from '../decode/animation.ts';
import { appendBytes } from '../decode/bytes.ts';
import { openStills } from './bitmapSource.ts';
import type { Context2D, FrameSource } from './frameSource.ts';
import { openGif } from './gifSource.ts';
import type { Command, Piece, Reply, Report } from './protocol.ts';
import { Screen } from './renderer.ts';
import { Scheduler } from './scheduler.ts';

interface File {
  source: FrameSource;
  bytes: Bytes;
  info?: AnimationInfo;
  /** How many frames the page has been told of. */
  reportedCount: number;
  /** Those that may be showing the unfinished first frame. */
  previews: Set<Screen>;
}

/** Decodes files and draws them on canvases, in a worker or in the page. Returns its inbox. */
export function createEngine(reply: (reply: Reply) => void): (command: Command) => void {
  const files = new Map<number, File>();
  const scheduler = new Scheduler<Screen>();
  const screens = scheduler.tasks;

  function fail(file: number, error: unknown) {
    const { kind, message } = error as ImageError;
    reply({ type: 'failed', file, tooLarge: kind === 'too-large' ? message : undefined });
  }

  function open(id: number, piece: Piece) {
    const source = piece.stills ? openStills() : openGif();
    files.set(id, { source, bytes: new Uint8Array(), reportedCount: 0, previews: new Set() });
    append(id, piece);
  }

  function append(id: number, piece: Piece) {
    const file = files.get(id)!;
    const { isWhole } = piece;
    file.bytes = join(file.bytes, piece);
    const wasReady = !!file.info;
    file.info = file.source.read(file.bytes, piece);
    if (!file.info) return;

    const { width, height, plays, delays } = file.info;
    if (delays.length > 0) file.previews.clear();
    for (const screen of file.previews) screen.due = 0;
    if (file.previews.size > 0) scheduler.wake();

    const news = { width, height, plays, delays: delays.slice(file.reportedCount) };
    file.reportedCount = delays.length;
    if (!wasReady || isWhole || news.delays.length > 0) {
      reply({ type: 'read', file: id, news, isWhole });
    }
  }

  function attach(id: number, screenId: number, canvas: OffscreenCanvas | HTMLCanvasElement) {
    const { source, info, previews } = files.get(id)!;
    const tell = (report: Report) => reply({ type: 'drawn', file: id, screen: screenId, report });
    const isInPage = 'ownerDocument' in canvas;
    const screen = new Screen(
      source.createPainter(canvas.getContext('2d') as Context2D),
      info!.delays,
      isInPage ? tell : afterFirstPicture(tell),
      (error) => fail(id, error),
    );
    screens.set(screenId, screen);
    if (info!.delays.length === 0) previews.add(screen);
  }

  function obey(command: Command) {
    switch (command.type) {
      case 'open':
        open(command.file, command.piece);
        break;
      case 'append':
        append(command.file, command.piece);
        break;
      case 'allow':
        files.get(command.file)?.source.allow(command.bytes);
        break;
      case 'close':
        files.get(command.file)?.source.allow(0);
        files.delete(command.file);
        break;
      case 'attach':
        attach(command.file, command.screen, command.canvas);
        break;
      case 'cue':
        screens.get(command.screen)?.cue(command.cue);
        scheduler.wake();
        break;
      case 'detach':
        screens.get(command.screen)?.close();
        screens.delete(command.screen);
        scheduler.wake();
        break;
      case 'ping':
        reply({ type: 'pong', serial: command.serial, idle: scheduler.isIdle });
    }
  }

  return (command) => {
    try {
      obey(command);
    } catch (error) {
      if (!('file' in command)) throw error;
      fail(command.file, error);
    }
  };
}

function join(bytes: Bytes, piece: Piece): Bytes {
  if (piece.isWhole && bytes.length === 0) return piece.bytes;
  const joined = appendBytes(bytes, piece.bytes, piece.total);
  const hasSlack = joined.length < joined.buffer.byteLength;
  return piece.isWhole && hasSlack ? joined.slice() : joined;
}

/**
 * What a worker draws reaches the page with its next animation frame, which is later than a
 * message. Were the page told at once, it would uncover a canvas that is still blank. So this
 * holds back the first reports until then, and passes on the later ones as they come.
 */
function afterFirstPicture<T>(send: (report: T) => void): (report: T) => void {
  let held: T[] | undefined = [];

  function sendHeld() {
    for (const report of held ?? []) send(report);
    held = undefined;
  }

  return (report) => {
    if (!held) return send(report);
    held.push(report);
    if (held.length === 1) void afterNextFrame().then(sendHeld);
  };
}
