import { flushSync } from 'react-dom';
import { shareListener } from '../../core/image/domListeners.ts';
import type { ImageObserver } from '../../core/image/imageObserver.ts';
import { wantsThumbnail } from '../../core/image/options.ts';

/** All images render in one synchronous pass, because printing begins when the event ends. */
const onBeforePrint = /* @__PURE__ */ shareListener((notify) => {
  const listener = () => flushSync(notify);
  addEventListener('beforeprint', listener);
  return () => removeEventListener('beforeprint', listener);
});

/** Gives a lazy image its real URL when the page prints: a browser waits only for its own loads. */
export function loadBeforePrinting(observer: ImageObserver): () => void {
  return onBeforePrint(() => {
    if (!observer.beginNativeLoad('print')) return observer.startLoading();
    if (!wantsThumbnail(observer.options)) return;
    // The browser loads the original, which must not stay in place of a thumbnail.
    addEventListener('afterprint', () => observer.endNativeLoad(), { once: true });
  });
}
