import { execFileSync } from 'node:child_process';
import { existsSync, mkdirSync, mkdtempSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

// npm scripts run from the repository's root; bundled tests have no other way to find it.
const cache = join(process.cwd(), '.cache', 'packages');

/**
 * The folder of a published package, such as 'rxjs@7.8.2', fetched from npm on first use. Treat it as read-only.
 * With `dependencies`, they are installed above it, where module resolution finds them. No script is run.
 */
export function publishedPackage(spec, { dependencies = false } = {}) {
  const home = join(cache, spec.replace('/', '+') + (dependencies ? '+dependencies' : ''));
  if (!existsSync(home)) {
    mkdirSync(cache, { recursive: true });
    const staging = mkdtempSync(join(cache, 'staging-'));
    try {
      if (dependencies) install(spec, staging);
      else unpack(spec, staging);
      if (!existsSync(home)) renameSync(staging, home);
    } finally {
      rmSync(staging, { recursive: true, force: true });
    }
  }
  return join(home, 'package');
}

function npm(args, cwd) {
  const options = { cwd, encoding: 'utf8', shell: process.platform === 'win32' } as const;
  return execFileSync('npm', [...args, '--ignore-scripts', '--loglevel=error'], options).trim();
}

function unpack(spec, folder) {
  const tarball = npm(['pack', spec, '--silent'], folder).split('\n').at(-1);
  mkdirSync(join(folder, 'package'));
  execFileSync('tar', ['-xzf', tarball, '-C', 'package', '--strip-components=1'], { cwd: folder });
  rmSync(join(folder, tarball));
}

function install(spec, folder) {
  writeFileSync(join(folder, 'package.json'), '{ "private": true }');
  npm(['install', spec, '--no-audit', '--no-fund', '--legacy-peer-deps'], folder);
  renameSync(join(folder, 'node_modules', spec.slice(0, spec.lastIndexOf('@'))), join(folder, 'package'));
}
