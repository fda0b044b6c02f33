import { cleanup, configure } from '@testing-library/react';
import { afterEach, vi } from 'vitest';
import { warned } from '../../src/core/warn.ts';

// This runs before each file. Files share a page, and must not depend on those before them.
warned.clear();
scrollTo(0, 0);

// Generous, so that a busy computer slows a test down without failing it.
configure({ asyncUtilTimeout: 10_000 });

afterEach(() => {
  cleanup();
  vi.restoreAllMocks();
  vi.unstubAllGlobals();
});
