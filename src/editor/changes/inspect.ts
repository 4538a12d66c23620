import { readFile } from 'node:fs/promises';
import type { FileChange, Note } from '../../syntax/model';
import { placeIn } from '../../syntax/positions';
import { decode } from '../../project/workspace/decode';
import { displayPath, LANGUAGES, openDocumentAt, uriOf } from '../locations';
import * as vscode from '../vscode';
import { canEncode, encodingName, isPlainUtf8, roundTrip } from './encoding';
import { whyReadOnly } from './read-only';
import { sameLines, textAfter } from './text';

/** How long the editor gets to notice that a file it has open was changed on disk. */
const RELOAD_WAIT_MS = 10_000;

export type Inspection =
  | { status: 'fits'; warnings: Note[] }
  | { status: 'refused'; reason: Note }
  /** The change was planned on other text. `text` is set where the disk alone would not tell the core so. */
  | { status: 'stale'; text?: string };

/** Whether the editor can make this change to the file as it is now, and save it without harm. */
export async function inspect(change: FileChange): Promise<Inspection> {
  const uri = uriOf(change.path);
  const refusal = (code: string, problem: string) =>
    ({ status: 'refused', reason: noteOn(change, code, problem) }) as const;
  let document = openDocumentAt(uri);
  const bytes = uri.scheme === 'file' ? await readFile(uri.fsPath).catch(() => undefined) : undefined;
  if (!bytes)
    return document?.isDirty || document?.isUntitled ? compare(change, document) : { status: 'stale' };

  const readOnly = await whyReadOnly(uri);
  if (readOnly) return refusal('read-only', readOnly);
  if (!document && isPlainUtf8(uri, bytes, Object.keys(LANGUAGES))) {
    const { text } = decode(bytes);
    return text === change.original
      ? { status: 'fits', warnings: lineEndWarnings(change, text) }
      : { status: 'stale' };
  }

  document ??= await vscode.workspace.openTextDocument(uri).then(undefined, () => undefined);
  if (!document)
    return refusal('unreadable-file', 'cannot be opened as text. Check its encoding and try again.');
  const { encoding } = document;
  const { text: savedText, outcome } = await roundTrip(bytes, encoding);
  if (outcome === 'damaged') return refusal('file-encoding', misreadAs(encoding));
  if (!(await canEncode(textAfter(change), encoding))) {
    const problem = `is in ${encodingName(encoding)}, which lacks letters that the change needs. Save it as UTF-8 and try again.`;
    return refusal('file-encoding', problem);
  }
  const hasCaughtUp = await catchesUp(document, savedText);
  if (document.isClosed) return { status: 'stale' };
  if (!hasCaughtUp)
    return refusal(
      'file-changed',
      'has changed on disk since it was opened. Run "File: Revert File" on it and try again.',
    );

  const warnings = lineEndWarnings(change, savedText);
  if (outcome === 'mark-added') {
    const problem = `is ${encodingName(encoding)} without a byte-order mark. The editor adds one when it saves the file.`;
    warnings.push(noteOn(change, 'byte-order-mark', problem));
  }
  return compare(change, document, warnings);
}

function compare(change: FileChange, document: vscode.TextDocument, warnings: Note[] = []): Inspection {
  const text = document.getText();
  return sameLines(text, change.original) ? { status: 'fits', warnings } : { status: 'stale', text };
}

function misreadAs(encoding: string): string {
  const actual = encoding.startsWith('utf8') ? 'a legacy code page such as Windows-1252' : 'another encoding';
  return `is in ${actual}, and saving it as ${encodingName(encoding)} would destroy its letters. Use "Reopen with Encoding" on it, or set files.encoding, and try again.`;
}

/** An edit to a document that is behind its file could not be saved, and the other files could. */
function catchesUp(document: vscode.TextDocument, savedText: string): Promise<boolean> | boolean {
  const isCurrent = () => document.isDirty || sameLines(document.getText(), savedText);
  if (isCurrent() || document.isClosed) return true;
  return new Promise((resolve) => {
    const finish = (caughtUp: boolean) => {
      clearTimeout(timer);
      listener.dispose();
      resolve(caughtUp);
    };
    const timer = setTimeout(() => finish(false), RELOAD_WAIT_MS);
    const listener = vscode.Disposable.from(
      vscode.workspace.onDidChangeTextDocument((event) => event.document === document && finish(true)),
      vscode.workspace.onDidCloseTextDocument((closed) => closed === document && finish(true)),
    );
  });
}

function lineEndWarnings(change: FileChange, savedText: string): Note[] {
  const mixed = /\r(?!\n)/.test(savedText) || (savedText.includes('\r\n') && /(?<!\r)\n/.test(savedText));
  const problem = 'has mixed line endings. The editor makes them all the same when it saves the file.';
  return mixed ? [noteOn(change, 'mixed-line-endings', problem)] : [];
}

function noteOn({ path, original, edits }: FileChange, code: string, problem: string): Note {
  const place = placeIn(path, original, edits[0] ?? { start: 0, end: 0 });
  return { code, message: `${displayPath(path)} ${problem}`, place };
}
