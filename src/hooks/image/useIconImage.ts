'use client';
import { useEffect, useState, useSyncExternalStore } from 'react';
import { registry } from '../../core/image/registry.ts';
import type { ImageError } from '../../core/imageError.ts';
import { useIsomorphicLayoutEffect } from '../utils/useIsomorphicLayoutEffect.ts';
import { useImageObserver } from './useImageObserver.ts';

interface IconImage {
  /** The `src` of the `<img>`. Without it, there should be no element. */
  url?: string;
  error?: Pick<ImageError, 'message' | 'picture'>;
  /** Reports that the `<img>` could not show `url`. */
  reportError(url: string | null): void;
}

/** The browser shows these by itself and there is nothing to store, so they need no cache. */
const INLINE_IMAGE = /^data:image\/(png|jpeg|gif|webp|avif|svg)/;

/**
 * Loads an icon through the cache, whose code loads on demand. Until that code is there, the icon is
 * blank, so that a stored icon sends no request. It is a plain `<img>` if the server's markup had
 * one, or if the code cannot load.
 */
export function useIconImage(
  src: string | Blob | null | undefined,
  imageRef: { readonly current: HTMLImageElement | null },
): IconImage {
  const status = useSyncExternalStore(subscribe, getStatus, getServerStatus);
  const [serverSrc] = useState(status === 'server' ? src : undefined);
  const isInline = typeof src === 'string' && INLINE_IMAGE.test(src);
  const factory = status === 'loaded' ? registry.factory : undefined;
  useIsomorphicLayoutEffect(() => {
    if (!factory && !isInline) importCache();
  }, [factory, isInline]);

  const isPlain = !factory && (src === serverSrc || isInline || status === 'failed');
  const plain = usePlainImage(isPlain ? src : undefined);
  const [state, observer] = useImageObserver(
    factory,
    { src, hasImg: true, getNativeSrc: () => imageRef.current?.getAttribute('src') },
    () => ({ image: imageRef.current }),
  );
  if (!state || !observer) return plain;
  return {
    url: state.type === 'native' ? state.url : state.result.url,
    error: state.result.error,
    reportError: (url) => observer.reportError(url),
  };
}

function usePlainImage(src: string | Blob | null | undefined): IconImage {
  const [outcome, setOutcome] = useState<{ src: unknown; dataUrl?: string; hasFailed?: boolean }>();
  useEffect(() => {
    if (!(src instanceof Blob)) return;
    // An SVG behind a blob: URL could run scripts if the user opened it in a tab.
    const reader = new FileReader();
    reader.onload = () => setOutcome({ src, dataUrl: reader.result as string });
    reader.readAsDataURL(src);
    return () => reader.abort();
  }, [src]);

  const { dataUrl, hasFailed } = (src && outcome?.src === src && outcome) || {};
  return {
    url: typeof src === 'string' ? src : dataUrl,
    error: hasFailed ? { message: 'The browser could not load its image.' } : undefined,
    reportError: (url) => url && setOutcome({ src, hasFailed: true }),
  };
}

// The state of the import, as an external store that all icons share.

const FIRST_RETRY_MS = 2000;
const LAST_RETRY_MS = 60_000;

const listeners = /* @__PURE__ */ new Set<() => void>();
let failures = 0;
/** True from the start of an attempt until the next one may start. */
let isImporting = false;

const getStatus = () => (registry.factory ? 'loaded' : failures ? 'failed' : 'loading');
const getServerStatus = () => (registry.factory ? 'loaded' : 'server');

function subscribe(listener: () => void) {
  listeners.add(listener);
  return () => listeners.delete(listener);
}

function importCache() {
  if (isImporting) return;
  isImporting = true;
  void import('../../query/observerFactory.ts')
    .then(({ observerFactory }) => (registry.factory = observerFactory))
    .catch(() => setTimeout(retry, Math.min(FIRST_RETRY_MS * 2 ** failures++, LAST_RETRY_MS)))
    .then(() => listeners.forEach((listener) => listener()));
}

function retry() {
  isImporting = false;
  if (listeners.size > 0) importCache();
}
