import type { Settings } from '../types.ts';

/** What a host's images need: the user's cookies, or a plain `<img>`. */
export type Need = 'cookies' | 'direct';

interface HostPolicy {
  need: Need;
  learnedAt: number;
  checkedAt: number;
  /** The folders in which the policy has been tested. */
  folders: string[];
}

/** The first few requests to an unknown host probe it, while the others wait briefly. */
const MAX_PROBES = 6;
const PROBE_WAIT_MS = 1000;
const MIN_RECHECK_MS = 10_000;
const MAX_RECHECK_MS = 86_400_000;
const FOLDERS_TO_TRY = 3;
const MAX_POLICIES = 200;
const SCOPE = /^(https?:\/\/)(?:[^/]*@)?([^/]+)((?:\/[^/?]*(?=\/)){0,2})/;

/**
 * The host policies of one cache. A policy covers a whole host, or only the first two folders of
 * the path if the host has also served readable images. Policies are saved in localStorage, which
 * can be read synchronously before the first request of the next visit.
 */
export class Hosts {
  /** The running test for CORS of each origin. */
  readonly corsTests = new Map<string, Promise<unknown>>();
  readonly #storageKey: string;
  readonly #policies: Map<string, HostPolicy>;
  /** The hosts and folders that have served a readable image in this visit. */
  readonly #readable = new Set<string | undefined>([globalThis.location?.origin]);
  readonly #probing = new Map<string, { count: number; ended: Promise<void>; end(): void }>();

  constructor(cacheName: string) {
    this.#storageKey = `pixbind:${cacheName}:hosts`;
    this.#policies = readPolicies(this.#storageKey);
  }

  needOf(url: string): Need | undefined {
    return this.#policies.get(this.#scopeFor(url))?.need;
  }

  /** Returns a promise to wait for if the host is unknown and enough probes are running. */
  waitForProbes(url: string): Promise<void> | undefined {
    const [host] = scopesOf(url);
    if (!host || this.#readable.has(host) || this.needOf(url)) return undefined;
    let probing = this.#probing.get(host);
    if (!probing) {
      let end!: () => void;
      const ended = new Promise<void>((resolve) => (end = resolve));
      setTimeout(end, PROBE_WAIT_MS);
      probing = { count: 0, ended, end };
      this.#probing.set(host, probing);
    }
    return ++probing.count > MAX_PROBES ? probing.ended : undefined;
  }

  /**
   * Whether this request should retest the policy. The first request in each of a few folders does,
   * and later ones do at doubling intervals.
   */
  takeRecheck(url: string): boolean {
    const scope = this.#scopeFor(url);
    const policy = this.#policies.get(scope);
    if (!policy) return false;
    const [, folder = ''] = scopesOf(url);
    if (policy.folders.length < FOLDERS_TO_TRY && !policy.folders.includes(folder)) {
      this.#set(scope, { ...policy, folders: [...policy.folders, folder] });
      return true;
    }
    const heldFor = policy.checkedAt - policy.learnedAt;
    const interval = Math.min(Math.max(heldFor, MIN_RECHECK_MS), MAX_RECHECK_MS);
    // The clock may have been set back.
    if (Math.abs(Date.now() - policy.checkedAt) < interval) return false;
    this.#set(scope, { ...policy, checkedAt: Date.now() });
    return true;
  }

  setPolicy(url: string, need: Need): void {
    const [host, folder] = scopesOf(url);
    if (!host || !folder) return;
    this.#probing.get(host)?.end();
    // A `direct` policy stops images from being stored, so skip it for a folder with readable ones.
    if (need === 'direct' && this.#readable.has(folder)) return;
    const now = Date.now();
    const scope = this.#readable.has(host) ? folder : host;
    this.#set(scope, { need, learnedAt: now, checkedAt: now, folders: [folder] });
  }

  removePolicy(url: string, need: Need): void {
    for (const scope of scopesOf(url)) {
      if (this.#policies.get(scope)?.need === need) this.#set(scope, undefined);
    }
  }

  markReadable(url: string): void {
    for (const scope of scopesOf(url)) {
      this.#readable.add(scope);
      this.#probing.get(scope)?.end();
    }
    this.removePolicy(url, 'direct');
  }

  forget(): void {
    this.#policies.clear();
    writePolicies(this.#storageKey, this.#policies);
  }

  #scopeFor(url: string) {
    const [host = '', folder = ''] = scopesOf(url);
    return this.#policies.has(folder) ? folder : host;
  }

  #set(scope: string, policy: HostPolicy | undefined) {
    // Another tab may have changed or cleared the stored policies.
    const stored = readPolicies(this.#storageKey);
    for (const policies of [this.#policies, stored]) {
      policies.delete(scope);
      if (policy) policies.set(scope, policy);
    }
    writePolicies(this.#storageKey, stored);
  }
}

/** The origin and the folder of an HTTP URL. Empty for any other URL. */
export function scopesOf(url: string): string[] {
  const [, scheme, host, folder] = SCOPE.exec(url) ?? [];
  return host ? [scheme + host, `${scheme}${host}${folder}/`] : [];
}

function readPolicies(storageKey: string) {
  try {
    const stored: [string, HostPolicy][] = JSON.parse(
      window.localStorage.getItem(storageKey) ?? '[]',
    );
    return new Map(stored.filter(([, policy]) => Array.isArray(policy.folders)));
  } catch {
    return new Map<string, HostPolicy>();
  }
}

function writePolicies(storageKey: string, policies: Map<string, HostPolicy>) {
  const newest = [...policies].slice(-MAX_POLICIES);
  try {
    if (newest.length > 0) window.localStorage.setItem(storageKey, JSON.stringify(newest));
    else window.localStorage.removeItem(storageKey);
  } catch {
    // localStorage is absent, forbidden or full. The next visit probes the hosts again.
  }
}

const hostsByCache = /* @__PURE__ */ new WeakMap<Settings, Hosts>();

export function hostsOf(settings: Settings): Hosts {
  if (!hostsByCache.has(settings)) hostsByCache.set(settings, new Hosts(settings.name));
  return hostsByCache.get(settings)!;
}

/** Host names reveal browsing history, so `clear` removes them with the images. */
export function forgetHosts(settings: Settings): void {
  hostsOf(settings).forget();
}
