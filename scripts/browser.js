import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { execFileSync } from 'node:child_process';
import { chromium } from 'playwright';

const COMMANDS = ['google-chrome', 'google-chrome-stable', 'chromium', 'chromium-browser'];
const APPLICATIONS = [
  '/Applications/Google Chrome.app/Contents/MacOS/Google Chrome',
  '/Applications/Chromium.app/Contents/MacOS/Chromium',
  ...[process.env.PROGRAMFILES, process.env['PROGRAMFILES(X86)'], process.env.LOCALAPPDATA]
    .filter(Boolean)
    .flatMap((folder) => [
      join(folder, 'Google/Chrome/Application/chrome.exe'),
      join(folder, 'Microsoft/Edge/Application/msedge.exe'),
    ]),
];
const QUIET_NETWORK = [
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-sync',
  '--disable-quic',
];

/** The full path of the first of `commands` that is on the PATH. */
export function findOnPath(commands) {
  const folders = (process.env.PATH ?? '').split(delimiter);
  return commands.flatMap((name) => folders.map((folder) => join(folder, name))).find(existsSync);
}

async function findChromium(prefersPackaged) {
  const chosen = process.env.CHROME_PATH;
  if (chosen) {
    if (!existsSync(chosen)) throw new Error(`CHROME_PATH names no file: ${chosen}`);
    return chosen;
  }
  const installed = findOnPath(COMMANDS) ?? APPLICATIONS.find(existsSync);
  const hasPackaged = process.platform === 'linux' && process.arch === 'x64';
  if (hasPackaged && (prefersPackaged || !installed)) {
    const { default: packaged } = await import('@sparticuz/chromium');
    return packaged.executablePath();
  }
  if (installed) return installed;
  if (!existsSync(chromium.executablePath())) {
    execFileSync('npx', ['playwright', 'install', 'chromium'], { stdio: 'inherit', shell: true });
  }
  return chromium.executablePath();
}

/**
 * Playwright's launch options for whichever Chromium this computer has or can get. `npm test` prefers
 * the one from npm, so that it gives the same result whether or not a browser is installed.
 */
export async function launchOptions({ prefersPackaged = false } = {}) {
  return { executablePath: await findChromium(prefersPackaged), args: QUIET_NETWORK };
}

export async function launchBrowser() {
  return chromium.launch(await launchOptions());
}
