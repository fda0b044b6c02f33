/** Adds to the page's Content-Security-Policy, for the rest of the test file. */
export function enforce(content) {
  const meta = document.createElement('meta');
  document.head.append(Object.assign(meta, { httpEquiv: 'Content-Security-Policy', content }));
}
