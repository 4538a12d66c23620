import { execFileSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { root } from './paths.mjs';

export function npm(args, cwd) {
  execFileSync('npm', [...args, '--no-audit', '--no-fund', '--loglevel=error'], {
    cwd,
    stdio: ['ignore', 'inherit', 'inherit'],
    shell: process.platform === 'win32',
  });
}

export function readManifest(folder) {
  return JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));
}

/** Lets a script run on a fresh clone. It must import its packages afterwards, with `import()`. */
export function ensureDependencies() {
  // npm writes this file last, so an interrupted install lacks it.
  const finished = existsSync(join(root, 'node_modules', '.package-lock.json'));
  if (finished && Object.entries(readManifest(root).devDependencies).every(isInstalled)) return;
  console.log('Installing dependencies...');
  npm(['ci', '--include=dev'], root);
}

function isInstalled([name, version]) {
  const folder = join(root, 'node_modules', name);
  const pinned = /^\d/.test(version);
  return existsSync(join(folder, 'package.json')) && (!pinned || readManifest(folder).version === version);
}
