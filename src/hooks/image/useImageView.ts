'use client';
import { useMemo, useSyncExternalStore } from 'react';
import { IDLE } from '../../core/image/watcher.ts';
import { useLoads } from './useLoads.ts';
import { filesOf } from '../../core/image/createWatcher.ts';
import { ImageView, type ViewState } from '../../core/image/imageView.ts';
import {
  isForServer,
  suitsPlainImage,
  toLoad,
  useImageOptions,
  type UseCachedImageOptions,
  type ServerOptions,
} from './options.ts';
import { hasAutoSizes } from '../../core/image/sizes.ts';

interface ViewOptions extends UseCachedImageOptions, ServerOptions {
  loading?: 'eager' | 'lazy';
}

/** What one place on the page has shown. It is written when a render is committed. */
export interface Place {
  view?: ImageView;
  hasMounted?: boolean;
}

const NOTHING: ViewState = { image: IDLE, painted: {} };
const NOTHING_ON_SERVER: ViewState = { ...NOTHING, isServerMarkup: true };
const subscribeToNothing = () => () => {};
const getNothing = () => NOTHING;
const getNothingOnServer = () => NOTHING_ON_SERVER;

/** The view of an element's image, which is absent where there is nothing to load, and its state. */
export function useImageView(
  src: string | Blob | null | undefined,
  props: ViewOptions,
  place: Place,
): [ImageView | undefined, ViewState] {
  const loads = useLoads();
  const source = toLoad(src, props);
  const options = useImageOptions(props);
  const { srcSet, sizes, enabled } = props;
  const isLazy = props.loading === 'lazy';
  const hasAutoWidth = props.decodePixelWidth === 'auto';
  const hasUrlOnServer = isForServer(props);

  const view = useMemo(() => {
    const files = enabled === false ? undefined : filesOf(source, srcSet);
    if (!files) return undefined;
    const { candidates } = files;
    const image = {
      source: files.source,
      candidates,
      options,
      sizes,
      hasAutoWidth,
      hasAutoSizes: !!candidates && isLazy && hasAutoSizes(sizes),
    };
    const url = typeof files.source === 'string' ? files.source : undefined;
    const settings = {
      loads,
      image,
      urls: url && srcSet ? `${url} ${srcSet}` : url,
      isLazy,
      isForServer: hasUrlOnServer,
      suitsPlainImage: suitsPlainImage(options),
    };
    return new ImageView(settings, place.view, !place.hasMounted);
  }, [loads, source, srcSet, sizes, enabled, options, isLazy, hasAutoWidth, hasUrlOnServer, place]);

  const state = useSyncExternalStore(
    view?.subscribe ?? subscribeToNothing,
    view?.getSnapshot ?? getNothing,
    view?.getServerSnapshot ?? getNothingOnServer,
  );
  return [view, state];
}
