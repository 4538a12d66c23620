import { execFileSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { chromium } from 'playwright-core';
import { findProgram } from './programs.mjs';

function findChromium() {
  const chosen = process.env.CHROMIUM_PATH;
  if (chosen && !existsSync(chosen)) throw new Error(`CHROMIUM_PATH names ${chosen}, which does not exist.`);
  return (
    chosen ||
    findProgram(
      ['chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable', 'microsoft-edge'],
      [
        '/Applications/Chromium.app/Contents/MacOS/Chromium',
        '/Applications/Google Chrome.app/Contents/MacOS/Google Chrome',
      ],
    )
  );
}

function installChromium() {
  const advice = 'Install Chromium or Chrome, or set CHROMIUM_PATH to its executable.';
  if (!findProgram(['apt-get'])) throw new Error(`No browser was found. ${advice}`);
  console.log('No browser was found; installing the chromium package...');
  const elevate = process.getuid() === 0 ? [] : ['sudo'];
  const [command, ...apt] = [...elevate, 'env', 'DEBIAN_FRONTEND=noninteractive', 'apt-get', '-qq'];
  try {
    for (const step of [['update'], ['install', '-y', '--no-install-recommends', 'chromium']]) {
      execFileSync(command, [...apt, ...step], { stdio: ['inherit', 'ignore', 'inherit'] });
    }
  } catch (cause) {
    throw new Error(`apt-get could not install chromium. ${advice}`, { cause });
  }
  return findChromium();
}

/** The browser's executable, installed first if there is none. */
export function ensureChromium() {
  return findChromium() ?? installChromium();
}

/** A page in a new headless browser, which can reach loopback and nothing else. */
export async function openBrowserPage(pageOptions = {}) {
  const browser = await chromium.launch({
    executablePath: ensureChromium(),
    args: ['--disable-gpu', '--disable-quic', '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1'],
  });
  const page = await browser.newPage({ viewport: { width: 1280, height: 800 }, ...pageOptions });
  return { page, close: () => browser.close() };
}
