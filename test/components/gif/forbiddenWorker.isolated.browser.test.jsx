import { expect, test } from 'vitest';
import { counterBlob, renderGif } from '../../support/gif.jsx';
import { captureWarnings } from '../../support/warnings.js';

// A policy cannot be removed, so this test has its own file.
test('where a Content-Security-Policy forbids workers, it plays on the main thread', async () => {
  const warnings = captureWarnings();
  const policy = { httpEquiv: 'Content-Security-Policy', content: "worker-src 'none'" };
  document.head.append(Object.assign(document.createElement('meta'), policy));

  const gif = renderGif({ src: counterBlob() });
  await expect.poll(gif.shownFrame).toBeGreaterThan(2);
  expect(warnings()).toEqual([expect.stringContaining('worker-src blob:')]);
  expect(gif.onError).not.toHaveBeenCalled();
});
