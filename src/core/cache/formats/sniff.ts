/* oxlint-disable no-control-regex -- signatures are binary */
import type { Bytes } from '../../bytes.ts';
import { toBinaryString } from '../picture.ts';
import { SVG, svgMarkup } from './svg.ts';

const SIGNATURES = {
  png: /^\x89PNG/,
  jpeg: /^\xff\xd8\xff/,
  gif: /^GIF8[79]a/,
  webp: /^RIFF[^]{4}WEBP/,
  avif: /^[^]{4}ftyp([^]{4})*?avi[fs]/,
  bmp: /^BM[^]{13}\0{3}/,
  'x-icon': /^\0\0[\x01\x02]\0[^\0]/,
  tiff: /^(II[*+]\0|MM\0[*+])/,
  heic: /^[^]{4}ftyp(he[iv]|m[is]f1)/,
  jxl: /^(\xff\n|\0\0\0\fJXL )/,
};

/** The MIME type that the bytes show, whatever a header or an extension may say. */
export function sniff(bytes: Bytes): string | undefined {
  const head = toBinaryString(bytes.subarray(0, 64));
  for (const [subtype, signature] of Object.entries(SIGNATURES)) {
    if (signature.test(head)) return `image/${subtype}`;
  }
  return svgMarkup(bytes) && SVG;
}

export function isShownEverywhere(type: string | undefined): boolean {
  return !!type && !/tiff|heic|jxl/.test(type);
}
