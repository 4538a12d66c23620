import { createHash } from 'node:crypto';
import type { Stats } from 'node:fs';
import { decode, type Encoding } from './decode';
import { bytesOf, fileSystem } from './file-system';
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
    mayContain: (words) => bytesMayContain(path, words),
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
    return decode(fileSystem.read(path, size));
  } catch {
    return { problem: 'unreadable' };
  }
}

const MAX_SEARCHED_BYTES = 20 * MAX_FILE_BYTES;

function bytesMayContain(path: string, words: string[]): boolean {
  const bytes = bytesOf(path, MAX_SEARCHED_BYTES);
  return !bytes || words.some((word) => bytes.includes(word) || bytes.includes(word, 0, 'utf16le'));
}
