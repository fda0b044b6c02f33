/**
 * False in jsdom and similar test environments, whose `<img>` loads nothing. Every browser has this
 * class, and neither those environments nor the common canvas mocks define it.
 */
export function canShowImages(): boolean {
  return 'ImageBitmapRenderingContext' in globalThis;
}
