import { onTestFinished } from 'vitest';
import { commands } from 'vitest/browser';

async function encode(reply) {
  const isBody = reply instanceof Blob || ArrayBuffer.isView(reply) || typeof reply === 'string';
  const { body = '', ...rest } = isBody ? { body: reply } : reply;
  const bytes = new Uint8Array(await new Blob([body]).arrayBuffer());
  return { ...rest, base64: bytes.toBase64() };
}

/**
 * An HTTP server on an origin of its own, for the length of one test. A sibling differs from the
 * page only in its port, and so gets the page's cookies.
 */
export async function openServer({ isSibling = false } = {}) {
  const origin = await commands.openServer(isSibling ? location.hostname : '127.0.0.1');
  const close = () => commands.closeServer(origin);
  onTestFinished(close);
  const requests = () => commands.listRequests(origin);
  return {
    origin,
    close,
    requests,
    count: async () => (await requests()).length,
    /** Lets held replies go on, from now on. */
    release: () => commands.releaseReplies(origin),
    /**
     * Answers `path` with each reply in turn, then with the last for ever. Returns the URL.
     * A reply is a body, or `{ body, status, headers, cors, chunked, garbled, holdAt, cutAt }`,
     * where the last two are the bytes to send before waiting for `release` or hanging up.
     * `cors` may be 'credentials'. Without its `cookie` a reply is 401, or with `hasLoginPage` a page.
     * `isStream` repeats a JPEG.
     */
    async serve(path, ...replies) {
      await commands.setRoute(origin, path, await Promise.all(replies.map(encode)));
      return origin + path;
    },
  };
}
