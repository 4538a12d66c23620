import {
  closeSync,
  openSync,
  readdirSync,
  readFileSync,
  readlinkSync,
  readSync,
  realpathSync,
  statSync,
  type Dirent,
  type Stats,
} from 'node:fs';
import { posix } from 'node:path';
import { foldersAbove, joinPath, normalizePath } from '../../syntax/paths';

/** The core's one way to the disk, so that tests can put another system's in its place. Each call may throw. */
export const fileSystem = {
  entries: (folder: string): Dirent[] => readdirSync(folder, { withFileTypes: true }),
  stat: (path: string): Stats | undefined => statSync(path, { throwIfNoEntry: false }),
  realPath: (path: string): string => realpathSync.native(path),
  linkTarget: (link: string): string => readlinkSync(link),
  /** Given the size that it is expected to have, a small file's bytes last only until the next call. */
  read: (path: string, size = Infinity): Buffer =>
    size < sharedBuffer.length ? readSmall(path, size) : readFileSync(path),
};

const sharedBuffer = Buffer.allocUnsafeSlow(2 ** 18);

/** Spares a buffer and a system call for each of thousands of files. */
function readSmall(path: string, expectedSize: number): Buffer {
  const descriptor = openSync(path, 'r');
  try {
    const size = readSync(descriptor, sharedBuffer, 0, sharedBuffer.length, null);
    return size === expectedSize ? sharedBuffer.subarray(0, size) : readFileSync(path);
  } finally {
    closeSync(descriptor);
  }
}

function unlessItFails<T>(call: () => T): T | undefined {
  try {
    return call();
  } catch {
    return undefined;
  }
}

export function statOf(path: string): Stats | undefined {
  return unlessItFails(() => fileSystem.stat(path));
}

export function entriesOf(folder: string): Dirent[] | undefined {
  return unlessItFails(() => fileSystem.entries(folder));
}

export function linkTargetOf(link: string): string | undefined {
  return unlessItFails(() => fileSystem.linkTarget(link));
}

export function bytesOf(path: string, mostBytes = Infinity): Buffer | undefined {
  const stats = statOf(path);
  // Reading a named pipe would wait for ever.
  return stats?.isFile() && stats.size <= mostBytes ? unlessItFails(() => fileSystem.read(path)) : undefined;
}

/** A file that is not on disk, as one that was never saved, lies where its folder really is. */
export function realPathOf(path: string): string {
  const real = unlessItFails(() => fileSystem.realPath(path));
  if (real !== undefined) return normalizePath(real);
  const [folder] = foldersAbove(path);
  return folder ? joinPath(realPathOf(folder), posix.basename(path)) : path;
}

/** Whether the disk has the file's name in other letters' case, as after a rename from Foo.ts to foo.ts. */
export function isMiscased(path: string): boolean {
  const [name, real] = [posix.basename(path), posix.basename(realPathOf(path))];
  return name !== real && name.toLowerCase() === real.toLowerCase();
}
