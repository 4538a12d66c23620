import { isUtf8 } from 'node:buffer';
import * as vscode from '../vscode';

const UTF16_MARK_BYTES = 2;

/** True where the editor is sure to read the bytes as the core did, so that it need not be asked. */
export function isPlainUtf8(uri: vscode.Uri, bytes: Buffer, languageIds: string[]): boolean {
  if (!isUtf8(bytes) || bytes.includes(0)) return false;
  return languageIds.every((languageId) => {
    const files = vscode.workspace.getConfiguration('files', { uri, languageId });
    return files.get<string>('encoding')?.startsWith('utf8') && !files.get('autoGuessEncoding');
  });
}

/** The file's text, and what becomes of its bytes when the editor reads and saves them in this encoding. */
export async function roundTrip(
  bytes: Buffer,
  encoding: string,
): Promise<{ text: string; outcome: 'kept' | 'mark-added' | 'damaged' }> {
  if (encoding === 'utf8' && isUtf8(bytes)) return { text: new TextDecoder().decode(bytes), outcome: 'kept' };
  const text = await vscode.workspace.decode(bytes, { encoding });
  const saved = await vscode.workspace.encode(text, { encoding });
  if (bytes.equals(saved)) return { text, outcome: 'kept' };
  const markAdded = encoding.startsWith('utf16') && bytes.equals(saved.subarray(UTF16_MARK_BYTES));
  return { text, outcome: markAdded ? 'mark-added' : 'damaged' };
}

export async function canEncode(text: string, encoding: string): Promise<boolean> {
  if (encoding.startsWith('utf')) return true;
  return (
    (await vscode.workspace.decode(await vscode.workspace.encode(text, { encoding }), { encoding })) === text
  );
}

/** A file in a code page as the editor would read it, unless the editor would lose letters too. */
export async function decodeLegacy(uri: vscode.Uri, encoding?: string): Promise<string | undefined> {
  try {
    const bytes = await vscode.workspace.fs.readFile(uri);
    const text = await (encoding
      ? vscode.workspace.decode(bytes, { encoding })
      : vscode.workspace.decode(bytes, { uri }));
    return text.includes('\uFFFD') ? undefined : text;
  } catch {
    // It is gone, or the editor takes it for binary.
    return undefined;
  }
}

export function encodingName(encoding: string): string {
  return encoding
    .replace(/^utf(8|16)(?:bom)?/, 'UTF-$1')
    .replace(/^windows/, 'Windows-')
    .replace(/^iso8859/, 'ISO 8859-')
    .replace('shiftjis', 'Shift JIS')
    .replace(/(?<=16)[lb]e$/, (order) => ` ${order.toUpperCase()}`);
}
