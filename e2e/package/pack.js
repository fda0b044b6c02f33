import { mkdtempSync, readdirSync } from 'node:fs';
import { rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { execFileSync } from 'node:child_process';

/** Packs the library once, into a folder outside the checkout where the apps are installed too. */
export default function setup(project) {
  const scratch = mkdtempSync(join(tmpdir(), 'pixbind-'));
  const { NODE_ENV: _, ...env } = process.env;
  execFileSync('npm', ['pack', '--pack-destination', scratch], {
    cwd: join(import.meta.dirname, '../..'),
    env,
    stdio: 'pipe',
  });
  project.provide('scratch', scratch);
  project.provide('tarball', join(scratch, readdirSync(scratch)[0]));
  // Next's dev server goes on writing for a moment after it is stopped.
  return () => rm(scratch, { recursive: true, force: true, maxRetries: 10 });
}
