import { createHash } from 'node:crypto';
import { closeSync, openSync, readFileSync, readSync, type Stats } from 'node:fs';
import { decode, type Encoding } from './decode';
import type { FileKind } from '../../syntax/paths';

/** The TypeScript compiler's own checker.ts, about the largest file written by hand, is 3 MB. */
export const MAX_FILE_BYTES = 10 * 1024 * 1024;

type FileContent =
  | { text: string; encoding: Encoding; problem?: undefined }
  | { text?: undefined; problem: 'too-large' | 'unreadable' };

/** One version of one file. A change makes a new object, so a WeakMap keyed by it is never stale. */
export interface WorkspaceFile {
  readonly path: string;
  readonly kind: FileKind;
  /** Differs whenever the text may differ; comparable across restarts of the worker. */
  readonly stamp: string;
  readonly gitIgnored: boolean;
  /** In bytes, or in characters for an open editor. */
  readonly size: number;
  /** Read on first use. */
  content(): FileContent;
  /** The same, for one look: it is not kept. */
  peek(): FileContent;
  /** For a file with no content: a search of its bytes, which says yes when it cannot tell. */
  mayContain(words: string[]): boolean;
}

type Identity = Pick<WorkspaceFile, 'path' | 'kind' | 'gitIgnored'>;

export function diskFile(
  { path, kind, gitIgnored }: Identity,
  { size, mtimeMs, ctimeMs }: Stats,
): WorkspaceFile {
  let content: FileContent | undefined;
  return {
    path,
    kind,
    gitIgnored,
    stamp: `${size}:${mtimeMs}:${ctimeMs}`,
    size,
    content: () => (content ??= read(path, size)),
    peek: () => content ?? read(path, size),
    mayContain: (words) => bytesMayContain(path, size, words),
  };
}

export function openFile(identity: Identity, text: string): WorkspaceFile {
  const content: FileContent =
    text.length > MAX_FILE_BYTES ? { problem: 'too-large' } : { text, encoding: 'utf8' };
  return {
    ...identity,
    stamp: createHash('sha1').update(text).digest('base64'),
    size: text.length,
    content: () => content,
    peek: () => content,
    mayContain: (words) => words.some((word) => text.includes(word)),
  };
}

function read(path: string, size: number): FileContent {
  if (size > MAX_FILE_BYTES) return { problem: 'too-large' };
  try {
    return decode(size < sharedBuffer.length ? readSmall(path, size) : readFileSync(path));
  } catch {
    return { problem: 'unreadable' };
  }
}

const sharedBuffer = Buffer.allocUnsafeSlow(2 ** 18);

/** Spares a buffer and a system call for each of thousands of files. The bytes last until the next call. */
function readSmall(path: string, expectedSize: number): Buffer {
  const descriptor = openSync(path, 'r');
  try {
    const size = readSync(descriptor, sharedBuffer, 0, sharedBuffer.length, null);
    return size === expectedSize ? sharedBuffer.subarray(0, size) : readFileSync(path);
  } finally {
    closeSync(descriptor);
  }
}

const MAX_SEARCHED_BYTES = 20 * MAX_FILE_BYTES;

function bytesMayContain(path: string, size: number, words: string[]): boolean {
  if (size > MAX_SEARCHED_BYTES) return true;
  try {
    const bytes = readFileSync(path);
    return words.some((word) => bytes.includes(word) || bytes.includes(word, 0, 'utf16le'));
  } catch {
    return true;
  }
}
