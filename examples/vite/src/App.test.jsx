import { fireEvent, render, screen } from '@testing-library/react';
import { expect, test } from 'vitest';
import { App } from './App';

test('renders in jsdom, with no mocks', async () => {
  render(<App />);
  expect(screen.getByRole('img', { name: 'Hills' })).toBeTruthy();
  expect(screen.getByRole('img', { name: 'Waves' })).toBeTruthy();

  fireEvent.click(screen.getByRole('button', { name: 'Add' }));
  expect(await screen.findByRole('treeitem', { name: '2.txt' })).toBeTruthy();
});
