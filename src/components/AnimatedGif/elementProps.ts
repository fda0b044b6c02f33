import type { HTMLAttributes } from 'react';
import type { AnimatedGifProps } from './types.ts';

/** The props that go to the element as they are. */
export function elementPropsOf(props: AnimatedGifProps): HTMLAttributes<HTMLElement> {
  const {
    src: _src,
    alt: _alt,
    width: _width,
    height: _height,
    style: _style,
    ssr: _ssr,
    placeholder: _placeholder,
    fallback: _fallback,
    stretch: _stretch,
    stretchDirection: _stretchDirection,
    playing: _playing,
    defaultPlaying: _defaultPlaying,
    loop: _loop,
    speed: _speed,
    maxFps: _maxFps,
    loading: _loading,
    cacheKey: _cacheKey,
    headers: _headers,
    credentials: _credentials,
    referrerPolicy: _referrerPolicy,
    priority: _priority,
    onPlayingChange: _onPlayingChange,
    onLoad: _onLoad,
    onFrame: _onFrame,
    onLoop: _onLoop,
    onEnd: _onEnd,
    onError: _onError,
    ...elementProps
  } = props;
  return elementProps;
}
