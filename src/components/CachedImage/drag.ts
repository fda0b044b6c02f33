const EXTENSION = /\.(a?png|jpe?g|jfif|gif|webp|avif|jxl|bmp|ico|svg|tiff?|hei[cf])$/i;

/**
 * Gives a drag the image's real URL and file name. The browser has filled in the element's `data:`
 * or `blob:` URL, and named the file after the end of that URL.
 */
export function describeDrag(
  transfer: DataTransfer,
  image: HTMLImageElement,
  source: string | Blob,
  shown: Blob,
): void {
  const url = typeof source === 'string' ? new URL(source, image.baseURI) : undefined;
  if (url && /^(data|blob):$/.test(url.protocol)) return;
  const name = fileName(url ? lastSegment(url) : (source as File).name, shown.type);

  transfer.items.clear();
  transfer.items.add(new File([shown], name, { type: shown.type }));
  // Chromium takes no file from a script, but saves this one when it is dropped on a folder.
  transfer.setData('DownloadURL', `${shown.type}:${name}:${image.src}`);
  if (!url) return;

  // An <img> in a document with no window loads nothing.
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

/** The extension follows the real type, because a thumbnail or a CDN can change the format. */
function fileName(given: string | undefined, type: string) {
  const name = (given || 'image').replace(/[:/\\]/g, '_');
  const extension = type
    .replace(/^image\/(x-)?|\+xml$/g, '')
    .replace('jpeg', 'jpg')
    .replace('icon', 'ico');
  const isRight = name.toLowerCase().replace(/jpeg$/, 'jpg').endsWith(`.${extension}`);
  return isRight ? name : `${name.replace(EXTENSION, '')}.${extension}`;
}
