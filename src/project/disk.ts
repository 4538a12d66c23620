import { decode } from './workspace/decode';
import { MAX_FILE_BYTES } from './workspace/file';
import { bytesOf, statOf } from './workspace/file-system';

/** For files that the workspace does not list: configuration and installed packages. */
export function readText(path: string): string | undefined {
  const bytes = bytesOf(path, MAX_FILE_BYTES);
  return bytes && decode(bytes).text;
}

export function fileExists(path: string): boolean {
  return statOf(path)?.isFile() ?? false;
}

export function directoryExists(path: string): boolean {
  return statOf(path)?.isDirectory() ?? false;
}
