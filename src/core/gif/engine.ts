import type { ImageError } from '../imageError.ts';
import type { Context2D, FrameSource } from './frameSource.ts';
import { openGif } from './gifSource.ts';
import { openNative } from './nativeSource.ts';
import type { Bytes, Command, NativeFormat, Reply } from './protocol.ts';
import { Scheduler } from './scheduler.ts';
import { Screen } from './screen.ts';

/** Decodes files and draws them on canvases, in a worker or in the page. Returns its inbox. */
export function createEngine(reply: (reply: Reply) => void): (command: Command) => void {
  /** A file that is still being opened has an entry with no source. */
  const files = new Map<number, FrameSource | undefined>();
  const scheduler = new Scheduler<Screen>();
  const screens = scheduler.tasks;

  function fail(file: number, error: unknown) {
    const { kind, message } = error as ImageError;
    reply({ type: 'failed', file, tooLarge: kind === 'too-large' ? message : undefined });
  }

  async function open(file: number, bytes: Bytes, native?: NativeFormat) {
    files.set(file, undefined);
    const source = native ? await openNative(bytes, native) : openGif(bytes);
    if (!files.has(file)) return;
    files.set(file, source);
    reply({ type: 'opened', file, info: source.info });
  }

  function attach(file: number, screen: number, canvas: OffscreenCanvas | HTMLCanvasElement) {
    const source = files.get(file)!;
    const painter = source.createPainter(canvas.getContext('2d') as Context2D);
    screens.set(
      screen,
      new Screen(
        painter,
        source.info.delays,
        (report) => reply({ type: 'drawn', file, screen, report }),
        (error) => fail(file, error),
      ),
    );
  }

  return (command) => {
    switch (command.type) {
      case 'open':
        open(command.file, command.bytes, command.native).catch((error) =>
          fail(command.file, error),
        );
        break;
      case 'allow':
        files.get(command.file)?.allow?.(command.bytes);
        break;
      case 'close':
        files.delete(command.file);
        break;
      case 'attach':
        attach(command.file, command.screen, command.canvas);
        break;
      case 'cue':
        screens.get(command.screen)?.cue(command.cue);
        scheduler.plan();
        break;
      case 'detach':
        screens.get(command.screen)?.close();
        screens.delete(command.screen);
        scheduler.plan();
        break;
      case 'ping':
        reply({ type: 'pong', serial: command.serial, idle: scheduler.isIdle });
    }
  };
}
