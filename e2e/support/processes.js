import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { createServer } from 'node:net';
import { join } from 'node:path';
import { vi } from 'vitest';

export const ROOT = join(import.meta.dirname, '../..');

/** A user's environment: without what npm and vitest have set for this run. */
const env = {
  ...Object.fromEntries(
    Object.entries(process.env).filter(
      ([name]) => !/^(NODE_ENV$|VITEST|npm_(package|lifecycle|config_local)_)/.test(name),
    ),
  ),
  NEXT_TELEMETRY_DISABLED: '1',
  NO_COLOR: '1',
};

/** Runs a command to its end and returns all it printed. Throws that if it fails. */
export function run(cwd, command, ...args) {
  const { status, stdout, stderr, error } = spawnSync(command, args, {
    cwd,
    env,
    encoding: 'utf8',
  });
  if (status !== 0)
    throw new Error(`${command} ${args.join(' ')} failed:\n${stdout}${stderr}`, { cause: error });
  return stdout + stderr;
}

async function freePort() {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address();
  await once(server.close(), 'close');
  return port;
}

/** Starts the server that `commandFor(port)` names and waits until it answers. */
export async function startServer(cwd, commandFor) {
  const port = await freePort();
  const [command, ...args] = commandFor(String(port));
  // In a group of its own, so that stopping it stops its children too.
  const child = spawn(command, args, { cwd, env, detached: true, stdio: 'ignore' });
  await once(child, 'spawn');
  const server = { url: `http://127.0.0.1:${port}`, stop: () => process.kill(-child.pid) };
  try {
    await vi.waitFor(() => fetch(server.url), { timeout: 60_000, interval: 200 });
  } catch (error) {
    if (child.exitCode === null) server.stop();
    throw new Error(`${command} ${args.join(' ')} did not start.`, { cause: error });
  }
  return server;
}
