import { readFileSync } from 'node:fs';
import { decode } from './workspace/decode';
import { MAX_FILE_BYTES } from './workspace/file';
import { statOf } from './workspace/walk';

/** For files that the workspace does not list: configuration and installed packages. */
export function readText(path: string): string | undefined {
  const stats = statOf(path);
  if (!stats?.isFile() || stats.size > MAX_FILE_BYTES) return undefined;
  try {
    return decode(readFileSync(path)).text;
  } catch {
    return undefined;
  }
}

export function fileExists(path: string): boolean {
  return statOf(path)?.isFile() ?? false;
}

export function directoryExists(path: string): boolean {
  return statOf(path)?.isDirectory() ?? false;
}
