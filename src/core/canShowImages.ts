/**
 * False in the DOM of unit tests, such as jsdom, whose `<img>` loads and draws nothing. It asks for
 * a class that all browsers have, and that neither such DOMs nor the usual canvas mocks supply.
 */
export function canShowImages(): boolean {
  return 'ImageBitmapRenderingContext' in globalThis;
}
