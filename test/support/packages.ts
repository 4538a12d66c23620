import { execFileSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, mkdtempSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

// npm scripts run from the repository's root; bundled tests have no other way to find it.
const cache = join(process.cwd(), '.cache', 'packages');

/**
 * The folder of a published package, such as 'rxjs@7.8.2', fetched from npm on first use. Treat it as read-only.
 * With `dependencies`, they are installed above it, where module resolution finds them. No script is run.
 */
export function publishedPackage(spec, { dependencies = false } = {}) {
  const name = spec.replace('/', '+') + (dependencies ? '+dependencies' : '');
  return join(
    cached(name, (staging) => (dependencies ? install : unpack)(spec, staging)),
    'package',
  );
}

/** A node_modules folder with these packages, likewise. */
export function installedPackages(specs) {
  const name = `installed-${createHash('sha1').update(specs.join()).digest('hex').slice(0, 12)}`;
  return join(
    cached(name, (staging) => installAll(specs, staging)),
    'node_modules',
  );
}

function cached(name, fill) {
  const home = join(cache, name);
  if (!existsSync(home)) {
    mkdirSync(cache, { recursive: true });
    const staging = mkdtempSync(join(cache, 'staging-'));
    try {
      fill(staging);
      if (!existsSync(home)) renameSync(staging, home);
    } finally {
      rmSync(staging, { recursive: true, force: true });
    }
  }
  return home;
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

function installAll(specs, folder) {
  writeFileSync(join(folder, 'package.json'), '{ "private": true }');
  npm(['install', ...specs, '--no-audit', '--no-fund', '--legacy-peer-deps'], folder);
}

function install(spec, folder) {
  installAll([spec], folder);
  renameSync(join(folder, 'node_modules', spec.slice(0, spec.lastIndexOf('@'))), join(folder, 'package'));
}
