import { IconTree } from 'pixbind';
import { renderToString } from 'react-dom/server';
import { expect, test, vi } from 'vitest';

const children = Array.from({ length: 3000 }, (_, id) => ({ id, name: `file ${id}` }));
const items = [{ id: 'root', name: 'root', children }];
const html = (props) =>
  renderToString(<IconTree aria-label="Files" items={items} defaultExpandedIds="all" {...props} />);
const rowCount = (markup) => markup.match(/role="treeitem"/g).length;

test('the server renders the first screen of rows, quietly', () => {
  const logs = [vi.spyOn(console, 'error'), vi.spyOn(console, 'warn')];
  expect(rowCount(html({ height: 280, checkable: true, stickyParents: true }))).toBe(14);
  expect(rowCount(html({ height: '80vh' }))).toBe(44);
  expect(rowCount(html())).toBe(44);
  expect(logs.flatMap((log) => log.mock.calls)).toEqual([]);
});

test('the server filters, and loads nothing', () => {
  expect(html({ filter: '2999' })).toContain('file <mark>2999</mark>');
  const loadChildren = vi.fn();
  expect(html({ loadChildren, defaultExpandedIds: ['root', 0] })).toContain('aria-busy="true"');
  expect(loadChildren).not.toHaveBeenCalled();
});
