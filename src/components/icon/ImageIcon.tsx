'use client';
import { FILL } from './fill.ts';

export function ImageIcon({ src }: { src: string | Blob }) {
  return typeof src === 'string' ? <img src={src} alt="" style={FILL} /> : null;
}

export const AnimatedIcon = ImageIcon;
