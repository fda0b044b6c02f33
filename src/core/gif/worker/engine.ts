import type { Bytes } from '../../bytes.ts';
import type { ImageError } from '../../imageError.ts';
import { afterNextFrame } from '../../nextFrame.ts';
import type { AnimationInfo } from '../decode/animation.ts';
import { appendBytes } from '../decode/bytes.ts';
import { createBitmapSource } from './bitmapSource.ts';
import type { Context2D, FrameSource } from './frameSource.ts';
import { createGifSource } from './gifSource.ts';
import type { Command, FileChunk, Reply, FrameReport } from './protocol.ts';
import { Renderer } from './renderer.ts';
import { Scheduler } from './scheduler.ts';

interface EngineFile {
  source: FrameSource;
  bytes: Bytes;
  info?: AnimationInfo;
  /** The number of frames that have been reported to the main thread. */
  reportedCount: number;
  /** The renderers that may be showing the partial first frame. */
  previews: Set<Renderer>;
}

/** Decodes files and draws them, in a worker or on the main thread. Returns a command handler. */
export function createEngine(reply: (reply: Reply) => void): (command: Command) => void {
  const files = new Map<number, EngineFile>();
  const scheduler = new Scheduler<Renderer>();
  const renderers = scheduler.tasks;

  function fail(file: number, error: unknown) {
    const { kind, message } = error as ImageError;
    reply({ type: 'failed', file, tooLarge: kind === 'too-large' ? message : undefined });
  }

  function open(id: number, chunk: FileChunk) {
    const source = chunk.demuxed ? createBitmapSource() : createGifSource();
    files.set(id, { source, bytes: new Uint8Array(), reportedCount: 0, previews: new Set() });
    append(id, chunk);
  }

  function append(id: number, chunk: FileChunk) {
    const file = files.get(id)!;
    const { isComplete } = chunk;
    file.bytes = appendChunk(file.bytes, chunk);
    const wasReady = !!file.info;
    file.info = file.source.read(file.bytes, chunk);
    if (!file.info) return;

    const { width, height, plays, delays } = file.info;
    if (delays.length > 0) file.previews.clear();
    for (const renderer of file.previews) renderer.due = 0;
    if (file.previews.size > 0) scheduler.wake();

    const update = { width, height, plays, delays: delays.slice(file.reportedCount) };
    file.reportedCount = delays.length;
    if (!wasReady || isComplete || update.delays.length > 0) {
      reply({ type: 'read', file: id, update, isComplete });
    }
  }

  function attach(id: number, rendererId: number, canvas: OffscreenCanvas | HTMLCanvasElement) {
    const { source, info, previews } = files.get(id)!;
    const sendReport = (report: FrameReport) =>
      reply({ type: 'drawn', file: id, renderer: rendererId, report });
    const isOnMainThread = 'ownerDocument' in canvas;
    const renderer = new Renderer(
      source.createPainter(canvas.getContext('2d') as Context2D),
      info!.delays,
      isOnMainThread ? sendReport : delayUntilVisible(sendReport),
      (error) => fail(id, error),
    );
    renderers.set(rendererId, renderer);
    if (info!.delays.length === 0) previews.add(renderer);
  }

  function handleCommand(command: Command) {
    switch (command.type) {
      case 'open':
        open(command.file, command.chunk);
        break;
      case 'append':
        append(command.file, command.chunk);
        break;
      case 'setCacheLimit':
        files.get(command.file)?.source.setCacheLimit(command.bytes);
        break;
      case 'close':
        files.get(command.file)?.source.setCacheLimit(0);
        files.delete(command.file);
        break;
      case 'attach':
        attach(command.file, command.renderer, command.canvas);
        break;
      case 'setPlayback':
        renderers.get(command.renderer)?.setPlayback(command.playback);
        scheduler.wake();
        break;
      case 'detach':
        renderers.get(command.renderer)?.close();
        renderers.delete(command.renderer);
        scheduler.wake();
        break;
      case 'ping':
        reply({ type: 'pong', serial: command.serial, idle: scheduler.isIdle });
    }
  }

  return (command) => {
    try {
      handleCommand(command);
    } catch (error) {
      if (!('file' in command)) throw error;
      fail(command.file, error);
    }
  };
}

function appendChunk(bytes: Bytes, chunk: FileChunk): Bytes {
  if (chunk.isComplete && bytes.length === 0) return chunk.bytes;
  const joined = appendBytes(bytes, chunk.bytes, chunk.total);
  const hasSlack = joined.length < joined.buffer.byteLength;
  return chunk.isComplete && hasSlack ? joined.slice() : joined;
}

/**
 * A worker's drawing becomes visible with its next animation frame, which is later than a message.
 * Delaying the first reports until then keeps the page from revealing a blank canvas.
 */
function delayUntilVisible<T>(send: (report: T) => void): (report: T) => void {
  let queued: T[] | undefined = [];

  function flush() {
    for (const report of queued ?? []) send(report);
    queued = undefined;
  }

  return (report) => {
    if (!queued) return send(report);
    queued.push(report);
    if (queued.length === 1) void afterNextFrame().then(flush);
  };
}
