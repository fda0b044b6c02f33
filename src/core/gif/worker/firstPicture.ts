import { afterNextFrame } from '../../nextFrame.ts';

/**
 * What a worker draws reaches the page with its next animation frame, which is later than a
 * message. Were the page told at once, it would uncover a canvas that is still blank. So this
 * holds back the first reports until then, and passes on the later ones as they come.
 */
export function afterFirstPicture<T>(send: (report: T) => void): (report: T) => void {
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
