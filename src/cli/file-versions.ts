import { readFileSync } from 'node:fs';
import { formatPatch, structuredPatch } from 'diff';
import type { FileChange } from '../syntax/model';
import { applyEdits } from '../syntax/text-edits';
import { CommandError } from './command';

/** A file's bytes before and after a change. */
export interface FileVersions {
  path: string;
  before: Buffer;
  after: Buffer;
}

const utf8 = (text: string) => Buffer.from(text, 'utf8');
const utf16le = (text: string) => Buffer.from(text, 'utf16le');
const utf16be = (text: string) => utf16le(text).swap16();
const BYTE_ORDER_MARK = '\uFEFF';

/** Every way in which `decode` may have read a file. A code page is read as Latin-1, which keeps its bytes. */
const ENCODERS: ((text: string) => Buffer | undefined)[] = [
  ...[utf8, utf16le, utf16be].flatMap((encode) => [encode, (text: string) => encode(BYTE_ORDER_MARK + text)]),
  (text) => (/[\u0100-\uffff]/.test(text) ? undefined : Buffer.from(text, 'latin1')),
];

/** The edited text is encoded in the way that gives the file's bytes for the original. */
export function versionsOf({ path, original, edits }: FileChange): FileVersions {
  const before = readFileSync(path);
  const encode = ENCODERS.find((candidate) => candidate(original)?.equals(before));
  if (!encode)
    throw new CommandError(
      `${path} changed while it was being read, or is not valid text. Nothing was changed.`,
    );
  const after = encode(applyEdits(original, edits));
  if (!after)
    throw new CommandError(
      `The code page of ${path} lacks a letter of the new code. Save it as UTF-8 first.`,
    );
  return { path, before, after };
}

/** A diff of the bytes, so that `git apply` keeps each file's encoding and line ends. */
export function diffOf({ before, after }: FileVersions, name: string): Buffer {
  const [oldText, newText] = [before.toString('latin1'), after.toString('latin1')];
  const patch = structuredPatch(`a/${name}`, `b/${name}`, oldText, newText, undefined, undefined, {
    context: 3,
  });
  return Buffer.from(formatPatch({ ...patch, isGit: true }), 'latin1');
}
