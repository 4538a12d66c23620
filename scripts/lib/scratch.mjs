import { mkdtempSync, realpathSync, rmSync } from 'node:fs';
import { constants, tmpdir } from 'node:os';
import { join } from 'node:path';

/** The editor puts a socket in its profile, whose path may have 103 characters on macOS. Its usual folder takes half. */
const parent = process.platform === 'darwin' ? '/tmp' : tmpdir();

/** A new empty folder away from the checkout, by its real path (macOS reaches it through a link). */
export function temporaryFolder(purpose) {
  return realpathSync(mkdtempSync(join(parent, `pattern-refactor-${purpose}-`)));
}

export function removeFolder(folder) {
  // An editor that is shutting down may still be writing its logs.
  rmSync(folder, { recursive: true, force: true, maxRetries: 5 });
}

/** A temporary folder that goes when the process does. */
export function scratchFolder(purpose) {
  const folder = temporaryFolder(purpose);
  process.once('exit', () => removeFolder(folder));
  return folder;
}

/** Signals skip `exit` listeners, which would leave an editor running and its folders behind. */
export function exitOnSignals() {
  for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) {
    process.once(signal, () => process.exit(128 + constants.signals[signal]));
  }
}
