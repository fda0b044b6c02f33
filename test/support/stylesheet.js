import css from 'pixbind/styles.css?inline';
import { afterAll, beforeAll } from 'vitest';

/** Adds the library's stylesheet for one test file. An import would stay for the files after it. */
export function withStylesheet() {
  const style = Object.assign(document.createElement('style'), { textContent: css });
  beforeAll(() => document.head.prepend(style));
  afterAll(() => style.remove());
}
