import type { ImageView } from '../../core/image/imageView.ts';

const EXTENSION = /\.(a?png|jpe?g|jfif|gif|webp|avif|jxl|bmp|ico|svg|tiff?|hei[cf])$/i;

/**
 * Makes the drag of a cached image say what that of a plain one does. The browser has described the
 * `data:` or `blob:` URL on the element, and named the file after the end of that.
 */
export function describeDrag(
  transfer: DataTransfer,
  image: HTMLImageElement,
  view: ImageView,
): void {
  const { image: cached, browser } = view.getSnapshot();
  const shown = browser ? undefined : cached.blob;
  if (!shown) return;
  const source = cached.candidate?.src ?? view.settings.image.source;
  const url = typeof source === 'string' ? new URL(source, image.baseURI) : undefined;
  if (url && /^(data|blob):$/.test(url.protocol)) return;
  const name = fileName(url ? lastSegment(url) : (source as File).name, shown.type);

  transfer.items.clear();
  transfer.items.add(new File([shown], name, { type: shown.type }));
  // Chromium takes no file from a script, but saves this one when it is dropped on a folder.
  transfer.setData('DownloadURL', `${shown.type}:${name}:${image.src}`);
  if (!url) return;

  // Its document loads nothing.
  const copy = document.implementation.createHTMLDocument().createElement('img');
  copy.setAttribute('src', url.href);
  copy.alt = image.alt;
  transfer.setData('text/uri-list', url.href);
  transfer.setData('text/plain', url.href);
  transfer.setData('text/html', copy.outerHTML);
}

function lastSegment({ pathname }: URL) {
  const segment = pathname.slice(pathname.lastIndexOf('/') + 1);
  try {
    return decodeURIComponent(segment);
  } catch {
    return segment;
  }
}

/** With the extension of what the file is: a thumbnail or a CDN's answer may be of another type. */
function fileName(given: string | undefined, type: string) {
  const name = (given || 'image').replace(/[:/\\]/g, '_');
  const extension = type
    .replace(/^image\/(x-)?|\+xml$/g, '')
    .replace('jpeg', 'jpg')
    .replace('icon', 'ico');
  const isRight = name.toLowerCase().replace(/jpeg$/, 'jpg').endsWith(`.${extension}`);
  return isRight ? name : `${name.replace(EXTENSION, '')}.${extension}`;
}
