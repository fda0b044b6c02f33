'use client';
import { useReducer, type ReactNode } from 'react';
import { useImageView } from '../../hooks/image/useImageView.ts';
import { useIsomorphicLayoutEffect } from '../../hooks/utils/useIsomorphicLayoutEffect.ts';
import { appearanceOf } from './appearance.ts';
import { MountedImage, WHILE_LOADING, type LoadAttributes } from './mountedImage.ts';
import type { CachedImageProps } from './types.ts';

const start = () => ({ mounted: new MountedImage() });
const again = ({ mounted }: { mounted: MountedImage }) => ({ mounted });

/** Binds an image's view to its elements. Images come by the thousand, so it has one effect. */
export function useImageElement(
  src: string | Blob | null | undefined,
  props: CachedImageProps,
  placeholder: ReactNode,
) {
  const [{ mounted }, renderAgain] = useReducer(again, undefined, start);
  const [view, state] = useImageView(src, props, mounted);
  const appearance = appearanceOf(props, state, placeholder);
  const { cachedUrl, hasStandIn, hasPlaceholder, isMeasured, mayMissLoad, isBare } = appearance;
  const { status, origin, error } = state.image;

  const isDirect = !!cachedUrl && cachedUrl === mounted.directUrl;
  const isOutdated = !!mounted.directUrl && !isDirect;
  const attributes: LoadAttributes = isDirect
    ? WHILE_LOADING
    : {
        src: state.browser ? (view!.settings.image.source as string) : cachedUrl,
        'data-status': state.browser === 'shown' ? 'success' : status,
        'data-origin': origin,
      };

  useIsomorphicLayoutEffect(() => {
    const image = mounted.imageRef.current;
    mounted.commit(view, attributes);
    const detach = view?.attach({
      image,
      standIn: mounted.standInRef.current,
      hasPlaceholder,
      isMeasured,
      bareImage: isBare && image ? mounted : undefined,
    });
    if (mayMissLoad && image?.complete && image.naturalWidth) view?.noteLoad(image);
    // React subscribes only after the paint, and what was just measured must count before it.
    if (view && view.getSnapshot() !== state) renderAgain();
    mounted.report(error, props.onError);
    return detach;
    // oxlint-disable-next-line react/exhaustive-deps -- the elements change with these alone
  }, [view, hasStandIn, hasPlaceholder, isMeasured, isBare, mayMissLoad, isOutdated, error]);

  return { view, state, appearance, attributes, mounted };
}
