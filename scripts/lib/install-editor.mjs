import { existsSync, mkdirSync, mkdtempSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { ensureEditorNode } from './install-node.mjs';
import { npm } from './npm.mjs';
import { cache } from './paths.mjs';

const version = '4.139.1';
const home = join(cache, `code-server-${version}`);
const vscode = join('node_modules', 'code-server', 'lib', 'vscode');

/** The browser-hosted VS Code, installed on first use: its Node binary and its entry point. */
export function ensureEditor() {
  const node = ensureEditorNode();
  if (!existsSync(home)) install();
  return { node, main: join(home, vscode, 'out', 'server-main.js') };
}

function install() {
  console.log('Installing the browser-hosted VS Code into .cache/ (once)...');
  mkdirSync(cache, { recursive: true });
  // Renamed into place when whole, so an interrupted install is never taken for a finished one.
  const staging = mkdtempSync(join(cache, 'staging-'));
  try {
    writeFileSync(join(staging, 'package.json'), '{ "private": true }');
    npm(['install', '--ignore-scripts', `code-server@${version}`], staging);
    for (const folder of [vscode, join(vscode, 'extensions')]) {
      npm(['install', '--omit=dev', '--ignore-scripts'], join(staging, folder));
    }
    if (!existsSync(home)) renameSync(staging, home);
  } finally {
    rmSync(staging, { recursive: true, force: true });
  }
}
