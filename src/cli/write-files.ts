import { randomBytes } from 'node:crypto';
import * as fs from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { CommandError } from './command';

export interface NewContent {
  path: string;
  /** Undefined for a file that does not exist yet. */
  before: Buffer | undefined;
  after: Buffer;
}

/**
 * Replaces all the files or none. Both versions of each are written beside it first, so that the step which cannot be
 * repeated, and its undoing, are renames that need no space. It is synchronous, so a handled signal waits for its end.
 */
export function writeAll(files: NewContent[]): void {
  const temporaries: string[] = [];
  const undoes: (() => void)[] = [];
  let current = '';
  const stage = (target: string, bytes: Buffer, stats?: fs.Stats) => {
    const path = join(dirname(target), `.${basename(target)}.${randomBytes(4).toString('hex')}.tmp`);
    temporaries.push(path);
    fs.writeFileSync(path, bytes, { flag: 'wx', flush: true });
    if (stats) copyPermissions(stats, path);
    return path;
  };
  try {
    const staged = files.map(({ path, before, after }) => {
      current = path;
      if (!before) return { target: path, replacement: stage(path, after) };
      const target = fs.realpathSync(path);
      const stats = writableStatsOf(target, before);
      return { target, replacement: stage(target, after, stats), backup: stage(target, before, stats) };
    });
    for (const { target, replacement, backup } of staged) {
      current = target;
      fs.renameSync(replacement, target);
      undoes.push(() => (backup ? fs.renameSync(backup, target) : fs.rmSync(target)));
    }
  } catch (error) {
    for (const undo of undoes) undo();
    removeAll(temporaries);
    throw new CommandError(`Cannot write ${current}: ${(error as Error).message}. Nothing was changed.`);
  }
  removeAll(temporaries);
}

function writableStatsOf(path: string, expected: Buffer): fs.Stats {
  const stats = fs.statSync(path);
  // A rename would replace a read-only file without a word.
  if ((stats.mode & 0o222) === 0) throw new Error('it is read-only');
  fs.accessSync(path, fs.constants.W_OK);
  if (!fs.readFileSync(path).equals(expected)) throw new Error('it has changed since it was read');
  return stats;
}

function copyPermissions({ mode, uid, gid }: fs.Stats, path: string): void {
  try {
    fs.chownSync(path, uid, gid);
  } catch {
    // Only root may give a file away.
  }
  fs.chmodSync(path, mode);
}

function removeAll(paths: string[]): void {
  for (const path of paths) fs.rmSync(path, { force: true });
}
