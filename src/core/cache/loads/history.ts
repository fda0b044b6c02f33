import type { ImageError } from '../../imageError.ts';
import { IdMap } from '../idMap.ts';
import { credentialsOf, type ImageRequest } from '../request.ts';

/** How long a failure is remembered, so that scrolling does not request a 404 repeatedly. */
export const FAILURE_TTL_MS = 10_000;
const MAX_ENTRIES = 10_000;

interface Miss {
  /** Absent if the image was left to a plain `<img>`. */
  error?: ImageError;
  credentials: string;
  at: number;
}

/** Remembers recent failures and required revalidations after their loads have closed. */
export class History {
  /** The loads that ended without a new picture. */
  readonly #misses = new IdMap<Miss>();
  /** The keys whose copy in the HTTP cache may be out of date. */
  readonly #keysToRevalidate = new Set<string>();

  /** The error of an identical request that failed within `FAILURE_TTL_MS`. */
  recentFailure(request: ImageRequest): ImageError | undefined {
    const miss = this.#missOf(request);
    return miss && Date.now() - miss.at < FAILURE_TTL_MS ? miss.error : undefined;
  }

  /** Whether `request` was left to a plain `<img>` within the last `ms`. */
  wentDirect(request: ImageRequest, ms = Infinity): boolean {
    const miss = this.#missOf(request);
    return !!miss && !miss.error && Date.now() - miss.at < ms;
  }

  recordMiss(request: ImageRequest, error?: ImageError): void {
    const miss = { error, credentials: credentialsOf(request), at: Date.now() };
    this.#misses.set(request.id, miss);
    // An error's picture does not count towards `maxMemoryBytes`, so it must not be kept long.
    if (error?.picture) setTimeout(() => this.#expire(request.id, miss), FAILURE_TTL_MS);
    if (this.#misses.size <= MAX_ENTRIES) return;
    for (const id of this.#misses.ids().slice(0, MAX_ENTRIES / 2)) this.#misses.delete(id);
  }

  forgetMiss(id: string): void {
    this.#misses.delete(id);
  }

  forgetFailures(): void {
    for (const id of this.ids()) if (this.#misses.get(id)!.error) this.#misses.delete(id);
  }

  ids(): string[] {
    return this.#misses.ids();
  }

  idsOf(key: string): string[] {
    return this.#misses.idsOf(key);
  }

  mustRevalidate(key: string): boolean {
    return this.#keysToRevalidate.has(key);
  }

  requireRevalidation(key: string): void {
    this.#keysToRevalidate.add(key);
    if (this.#keysToRevalidate.size <= MAX_ENTRIES) return;
    for (const old of [...this.#keysToRevalidate].slice(0, MAX_ENTRIES / 2))
      this.#keysToRevalidate.delete(old);
  }

  markRevalidated(key: string): void {
    this.#keysToRevalidate.delete(key);
  }

  #expire(id: string, miss: Miss) {
    if (this.#misses.get(id) === miss) this.#misses.delete(id);
  }

  #missOf(request: ImageRequest) {
    const miss = this.#misses.get(request.id);
    return miss && miss.credentials === credentialsOf(request) ? miss : undefined;
  }
}
