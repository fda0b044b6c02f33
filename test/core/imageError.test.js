import { ImageError } from 'pixbind';
import { expect, test } from 'vitest';

test('an ImageError carries its kind, source, status and cause', () => {
  const cause = new TypeError('offline');
  const error = new ImageError('download', 'No luck.', { src: '/a.png', status: 503, cause });
  expect(error).toBeInstanceOf(Error);
  expect(String(error)).toBe('ImageError: No luck.');
  expect(error).toMatchObject({ kind: 'download', src: '/a.png', status: 503, cause });
});
