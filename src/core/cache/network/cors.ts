import { warn } from '../../warn.ts';
import type { ImageRequest } from '../request.ts';

/**
 * Looks into a fetch that failed without an answer, which is how a browser reports missing CORS
 * headers too. Returns a response after all, or nothing if only a plain `<img>` can show the image.
 */
export async function recoverFromCors(
  { source, options }: ImageRequest,
  send: (init: RequestInit) => Promise<Response>,
  signal: AbortSignal,
): Promise<Response | undefined> {
  const url = source as string;
  const { origin } = new URL(url);
  // A plain <img> may have left a copy without CORS headers in the HTTP cache; `reload` passes it.
  // The page's own origin can only have that trouble if it redirects to another.
  const isOwn = origin === location.origin && !url.startsWith('blob:');
  try {
    const response = await send({ cache: 'reload', redirect: isOwn ? 'manual' : 'follow' });
    if (response.type !== 'opaqueredirect') return response;
  } catch (error) {
    if (isOwn) throw error;
  }

  await new Promise((resolve, reject) => {
    signal.throwIfAborted();
    const image = new Image();
    image.onload = resolve;
    image.onerror = signal.onabort = () => {
      image.removeAttribute('src');
      reject();
    };
    image.referrerPolicy = options.referrerPolicy ?? '';
    image.src = url;
  });
  if (process.env.NODE_ENV !== 'production') {
    warn(
      `Images from ${origin} cannot be read by scripts, so they are shown but not cached. ` +
        'Send Access-Control-Allow-Origin with them, and allow the host in connect-src.',
    );
  }
  return undefined;
}
