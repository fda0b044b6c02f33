import { expect, test, vi } from 'vitest';
import { warn } from '../../src/core/warn.ts';

test('a warning is logged once, and its text is never a format string', () => {
  const log = vi.spyOn(console, 'warn').mockImplementation(() => {});
  warn('100%c of it');
  warn('100%c of it');
  expect(log.mock.calls).toEqual([['[pixbind] %s', '100%c of it']]);
});
