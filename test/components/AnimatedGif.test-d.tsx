import { AnimatedGif, useGifFrame, type GifPlayerHandle } from 'pixbind';
import {
  forwardRef,
  memo,
  useRef,
  useState,
  type ComponentProps,
  type ComponentRef,
  type Ref,
} from 'react';
import { expectTypeOf } from 'vitest';
import type { AnimatedGifElement } from 'pixbind';

const gif = { src: '/a.gif', alt: '' };

export function Refs({ given }: { given: Ref<GifPlayerHandle> }) {
  const element = useRef<AnimatedGifElement>(null);
  const handle = useRef<GifPlayerHandle>(null);
  const anyElement = useRef<HTMLElement>(null);
  const inferred = useRef<ComponentRef<typeof AnimatedGif>>(null);
  const [kept, keep] = useState<GifPlayerHandle | null>(null);
  useGifFrame(kept);
  return (
    <>
      <AnimatedGif {...gif} ref={element} onClick={() => element.current?.scrollIntoView()} />
      <AnimatedGif {...gif} ref={inferred} onClick={() => inferred.current?.seek(1)} />
      <AnimatedGif {...gif} ref={handle} />
      <AnimatedGif {...gif} ref={anyElement} />
      <AnimatedGif {...gif} ref={keep} />
      <AnimatedGif {...gif} ref={given} />
      <AnimatedGif
        {...gif}
        ref={(it) => void expectTypeOf(it).toEqualTypeOf<AnimatedGifElement | null>()}
      />
      {/* @ts-expect-error a ref for something else */}
      <AnimatedGif {...gif} ref={useRef<string>(null)} />
    </>
  );
}

export const Forwarding = forwardRef<GifPlayerHandle>((_, ref) => (
  <AnimatedGif {...gif} ref={ref} />
));
export const Spreading = (props: ComponentProps<typeof AnimatedGif>) => <AnimatedGif {...props} />;

const Memoized = memo(AnimatedGif);
export const InMemo = () => <Memoized {...gif} ref={useRef<GifPlayerHandle>(null)} />;
