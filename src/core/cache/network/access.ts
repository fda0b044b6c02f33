// A plain <img> needs no CORS headers and sends cookies to any host. `fetch` differs in both, and
// does not say why it failed. This file chooses between them with as few requests as possible.
import { sniff } from '../formats/sniff.ts';
import { failure, type ImageRequest } from '../request.ts';
import type { Settings } from '../types.ts';
import { scopesOf, type Hosts } from './hosts.ts';
import { isOffline } from './retry.ts';

export interface Access {
  request: ImageRequest;
  settings: Settings;
  hosts: Hosts;
  signal: AbortSignal;
  send(changes?: RequestInit): Promise<Response>;
  /** Whether a plain `<img>` may be used if the bytes cannot be read. */
  mayGoDirect: boolean;
  /** Whether a component is waiting. Other subscribers cannot use a plain `<img>`. */
  isForDisplay(): boolean;
  isRetry: boolean;
  /** Rechecks the host even if its policy is known. */
  isForced: boolean;
}

/** Returns the response, or undefined if only a plain `<img>` can show the image. */
export async function requestImage(access: Access): Promise<Response | undefined> {
  const { request, hosts, mayGoDirect, isRetry } = access;
  const url = request.source as string;
  if (!mayGoDirect) return sendRequest(access);
  if (access.isForDisplay()) await hosts.waitForProbes(url);
  if (hosts.needOf(url) === 'direct') return requestWithoutCors(access);
  if (isRetry) return sendRequest(access);

  let response: Response;
  try {
    response = await sendRequest(access);
  } catch (error) {
    return recover(access, error);
  }
  const mayNeedCookies = isAccessDenied(response) && !request.options.credentials;
  if (!mayNeedCookies || hosts.needOf(url) === 'cookies' || !access.isForDisplay()) return response;
  return tryCookies(access, response);
}

/** Finds out whether a request that was denied without cookies succeeds with them. */
async function tryCookies(access: Access, denial: Response) {
  const withCookies = { credentials: 'include' } as const;
  // An <img> shows a picture whatever its status, so probing with one would prove nothing.
  const firstChunk = (await denial.clone().body?.getReader().read())?.value;
  if (firstChunk && sniff(firstChunk)) {
    return denial.ok ? denial : ((await fetchBypassingCache(access, withCookies)) ?? denial);
  }
  const shows = await showsInPlainImage(access.request, access.signal);
  return shows ? testHostOnce(access, withCookies) : denial;
}

/** Sends the request, with cookies if the host is known to need them. */
async function sendRequest({ request, hosts, send }: Access) {
  const url = request.source as string;
  let response: Response;
  if (hosts.needOf(url) === 'cookies' && !request.options.credentials) {
    response = await send({ credentials: 'include' }).catch(async () => {
      // `Access-Control-Allow-Origin: *` holds only for a request without cookies.
      const anonymous = await send();
      if (anonymous.ok) hosts.removePolicy(url, 'cookies');
      return anonymous;
    });
  } else {
    response = await send();
  }
  if (response.ok) hosts.markReadable(url);
  return response;
}

/** Only cross-origin requests lack cookies. Some hosts answer them with a login page and 200. */
function isAccessDenied({ type, ok, status, headers }: Response) {
  const isPage = ok && /^text\/html/i.test(headers.get('content-type') ?? '');
  return type === 'cors' && (status === 401 || status === 403 || isPage);
}

/** Handles a fetch that rejected, which may mean a network error or missing CORS headers. */
async function recover(access: Access, error: unknown) {
  const { request, signal, send } = access;
  signal.throwIfAborted();
  // A same-origin request fails CORS only after a redirect to another origin, or in a sandbox.
  if (scopesOf(request.source as string)[0] === globalThis.location?.origin) {
    const response = await send({ cache: 'reload', redirect: 'manual' }).catch(() => undefined);
    if (response && response.type !== 'opaqueredirect') return response;
  }
  if (!(await showsInPlainImage(request, signal))) throw error;
  return testHostOnce(access);
}

/**
 * An `<img>` has just shown what `fetch` could not read, so the host is up and one more fetch tests
 * it for CORS. Images that failed together wait for the first one's test.
 */
async function testHostOnce(access: Access, changes?: RequestInit) {
  const { request, hosts } = access;
  const url = request.source as string;
  const [host = url] = scopesOf(url);
  const earlier = hosts.corsTests.get(host);
  if (earlier) await earlier;
  if (hosts.needOf(url) === 'direct') return undefined;

  const test = testHost(access, changes);
  hosts.corsTests.set(host, test);
  const response = await test;
  hosts.corsTests.delete(host);
  return response;
}

async function testHost(access: Access, changes?: RequestInit) {
  const { request, hosts, signal } = access;
  const response = await fetchBypassingCache(access, changes);
  const isConclusive =
    !signal.aborted && !isOffline(access.settings) && !request.options.credentials;
  if (!response && isConclusive) hosts.setPolicy(request.source as string, 'direct');
  return response?.ok ? response : undefined;
}

/** Bypasses the HTTP cache, where an `<img>` may have left a copy without CORS headers. */
async function fetchBypassingCache({ request, hosts, send }: Access, changes?: RequestInit) {
  const url = request.source as string;
  const response = await send({ ...changes, cache: 'reload' }).catch(() => undefined);
  if (response?.ok) {
    if (changes?.credentials) hosts.setPolicy(url, 'cookies');
    hosts.markReadable(url);
  }
  return response;
}

/** Uses a plain `<img>`, with an occasional fetch to notice when the host enables CORS. */
async function requestWithoutCors(access: Access) {
  const { request, hosts, signal, isForced } = access;
  const url = request.source as string;
  const isForDisplay = access.isForDisplay();
  if (!isForDisplay || isForced || hosts.takeRecheck(url)) {
    const response = await fetchBypassingCache(access);
    if (response?.ok || !isForDisplay) return response;
  }
  if (await showsInPlainImage(request, signal)) return undefined;
  throw failure('download', request.src, 'did not load, and its host does not let scripts see why');
}

/** Time for the page's own `<img>` to reuse the loaded image without another request. */
const HANDOVER_MS = 1000;

/** Whether a plain `<img>` can load the URL. Always false outside a page. */
function showsInPlainImage(
  { source, options }: ImageRequest,
  signal: AbortSignal,
): Promise<boolean> {
  if (signal.aborted || typeof Image === 'undefined') return Promise.resolve(false);
  return new Promise((resolve) => {
    const image = new Image();
    // A multipart stream stays open for as long as an element has its URL.
    const release = () => image.removeAttribute('src');
    const abort = () => {
      release();
      resolve(false);
    };
    image.onload = image.onerror = (event) => {
      image.onload = image.onerror = null;
      signal.removeEventListener('abort', abort);
      setTimeout(release, HANDOVER_MS);
      resolve((event as Event).type === 'load');
    };
    signal.addEventListener('abort', abort);
    image.referrerPolicy = options.referrerPolicy ?? '';
    image.fetchPriority = options.priority ?? 'auto';
    image.src = source as string;
  });
}
