import { SVG } from '../cache/formats/svg.ts';
import type { Picture } from '../cache/picture.ts';
import { holdsCookiesBack, type ImageRequest } from '../cache/request.ts';
import { isForbidden, pendingProbeOf } from '../cache/schemes.ts';

/** The URL by which an element shows `picture`. `onForbidden` says that it must be asked for anew. */
export function displayUrlOf(
  picture: Picture,
  request: ImageRequest,
  onForbidden: () => void,
): string {
  const { src, isLocal } = request;
  const { scheme } = picture;
  if (isForbidden(scheme) && suitsAnyImage(request)) return src;
  void pendingProbeOf(scheme)?.then((isAllowed) => {
    if (!isAllowed) onForbidden();
  });
  // A fragment picks a view of an SVG.
  const fragment = picture.type === SVG && !isLocal ? (/#.*/.exec(src)?.[0] ?? '') : '';
  return picture.url + fragment;
}

function suitsAnyImage(request: ImageRequest) {
  return !request.isLocal && !request.options.headers && !holdsCookiesBack(request);
}
