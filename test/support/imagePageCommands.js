// A page of its own, for what the tests' frame cannot do: another screen density, printing.
// Test files run in parallel, so each has its own, found by its page.
const tabs = new WeakMap();

export async function openImagePage({ context, page }, screen) {
  const tab = await context.browser().newPage(screen);
  tabs.set(page, tab);
  await tab.goto(new URL('/demo/target.png', page.url()).href);
  await tab.evaluate(`import('/test/support/imagePage.jsx')`);
}

export function inImagePage({ page }, script, argument) {
  return tabs.get(page).evaluate(`(${script})(${JSON.stringify(argument)})`);
}

/** The widths of the pictures in a PDF of the page. */
export async function printImagePage({ page }) {
  const pdf = (await tabs.get(page).pdf()).toString('latin1');
  return [...pdf.matchAll(/\/Subtype \/Image\s*\/Width (\d+)/g)].map(([, width]) => Number(width));
}

export function dragInImagePage({ page }, from, to) {
  return tabs.get(page).dragAndDrop(from, to);
}

export function closeImagePage({ page }) {
  return tabs.get(page).context().close();
}

/** What next/image gives an `<img>`, with files named for their width at `folder`. */
export async function nextImageProps(_context, folder, props) {
  const { getImageProps } = await import('next/image.js');
  const loader = ({ width }) => `${folder}/${width}.png`;
  return getImageProps({ src: '/photo.png', alt: 'Picture', loader, ...props }).props;
}

/** The same of @unpic/core, with its names spelled as React has them. */
export async function unpicProps(_context, folder, given) {
  const { transformBaseImageProps } = await import('@unpic/core/base');
  const transformer = (_src, { width }) => `${folder}/${width}.png`;
  const { srcset, style, ...props } = transformBaseImageProps({ src: '/a', transformer, ...given });
  const camelCase = (name) => name.replace(/-./g, (match) => match[1].toUpperCase());
  const entries = Object.entries(style).map(([name, value]) => [camelCase(name), value]);
  return { ...props, srcSet: srcset, style: Object.fromEntries(entries) };
}

/** Base64 of a JPEG of reddish noise. */
export async function noisyJpeg(_context, options) {
  const { default: sharp } = await import('sharp');
  const noise = { type: 'gaussian', mean: 128, sigma: 30 };
  const create = { width: 400, height: 300, channels: 3, background: 'red', noise };
  const image = sharp({ create }).linear([1, 0.2, 0.2], [100, 0, 0]);
  return (await image.jpeg(options).toBuffer()).toString('base64');
}
