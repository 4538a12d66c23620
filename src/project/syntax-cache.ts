import { parse } from '../syntax/parse';
import { markAsModule } from '../syntax/compiler-internals';
import type { ts } from '../syntax/typescript';
import { kindOf } from '../syntax/paths';
import { statOf } from './workspace/walk';
import type { Workspace } from './workspace/workspace';
import { readText } from './disk';

/** In characters. A bound tree takes some thirty times the room of its text. */
const KEPT_BETWEEN_REQUESTS = 16_000_000;

const cache = new Map<string, { stamp: string; file: ts.SourceFile | undefined }>();

/** The tree of a workspace file or an installed one. Undefined when it is unreadable or past a limit. */
export function syntaxOf(workspace: Workspace, path: string): ts.SourceFile | undefined {
  const known = workspace.file(path);
  const stamp = known?.stamp ?? String(statOf(path)?.mtimeMs);
  let entry = cache.get(path);
  if (entry?.stamp !== stamp) {
    const text = known ? known.content().text : readText(path);
    entry = { stamp, file: text === undefined ? undefined : parseForProgram(path, text) };
  }
  // The map's order is then the order of last use.
  cache.delete(path);
  cache.set(path, entry);
  return entry.file;
}

/** Call between requests only: within one, a file must keep its tree. */
export function trimSyntaxCache(): void {
  let kept = 0;
  for (const [path, { file }] of [...cache].reverse()) {
    kept += file?.text.length ?? 0;
    if (kept > KEPT_BETWEEN_REQUESTS) cache.delete(path);
  }
}

export function parseForProgram(path: string, text: string): ts.SourceFile | undefined {
  const file = parse(path, text);
  const isAlwaysModule = kindOf(path) === 'component' || /(?<!\.d)\.(?:m[jt]s|cts)$/.test(path);
  if (file && isAlwaysModule) markAsModule(file);
  return file;
}
