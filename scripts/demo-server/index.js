/** A Vite plugin that serves the slow, failing and changing images of stories and tests. */
export function demoServer() {
  return { name: 'pixbind:demo-server' };
}
