import { forwardRef, type CSSProperties } from 'react';

interface TextIconProps {
  text: string;
  /** The font size, as a multiple of the icon's size. */
  scale?: number;
  style?: CSSProperties;
}

/** A query container, so that the text scales with the icon's box however that is sized. */
const BOX: CSSProperties = {
  display: 'flex',
  alignItems: 'center',
  justifyContent: 'center',
  width: '100%',
  height: '100%',
  containerType: 'size',
};
/** Emoji are wider than their font size. */
const EMOJI_SCALE = 0.85;

export const TextIcon = /* @__PURE__ */ forwardRef<HTMLSpanElement, TextIconProps>(
  function TextIcon({ text, scale = EMOJI_SCALE, style }, ref) {
    return (
      <span ref={ref} style={BOX}>
        <span style={{ fontSize: `${scale * 100}cqmin`, whiteSpace: 'nowrap', ...style }}>
          {text}
        </span>
      </span>
    );
  },
);
