import { memoize } from '../syntax/memoize';
import type { WorkspaceFile } from './workspace/file';

/** An import as a text search sees it. One in a comment or a string counts too. */
export interface WrittenImport {
  file: WorkspaceFile;
  specifier: string;
  /** Of the keyword before the specifier. */
  offset: number;
  quoteOffset: number;
  /** Ends in `{ … } from`: unless there is a default export, it can only bring what it names. */
  named: boolean;
  form: 'statement' | 'dynamic' | 'require';
}

const KEYWORD = /\b(?:from|import|require)(?:Actual(?:<[^\n]{0,200}>)?)?/.source;
const GAP = /(?:\s|\/\*(?:(?!\*\/)[^])*\*\/|\/\/[^\n]*\n)*/.source;
const IMPORT = new RegExp(`(${KEYWORD}${GAP}(?:\\(${GAP})?)(['"\`])([^\\r\\n]{1,500}?)\\2`, 'y');

/** Each keyword from a rare letter on. Searching for these takes half the time of searching for the pattern. */
const RARE_ENDS = [
  { end: 'from', lead: 0 },
  { end: 'mport', lead: 1 },
  { end: 'quire', lead: 2 },
];

export const importsOf = memoize((file: WorkspaceFile): WrittenImport[] => {
  const text = file.kind === 'manifest' ? '' : (file.content().text ?? '');
  const imports: WrittenImport[] = [];
  for (const { end, lead } of RARE_ENDS)
    for (let at = text.indexOf(end, lead); at !== -1; at = text.indexOf(end, at + 1)) {
      const written = importAt(file, text, at - lead);
      if (written) imports.push(written);
    }
  return imports.sort((a, b) => a.offset - b.offset);
}, new WeakMap());

function importAt(file: WorkspaceFile, text: string, offset: number): WrittenImport | undefined {
  IMPORT.lastIndex = offset;
  const match = IMPORT.exec(text);
  if (!match) return undefined;
  const named = text[offset] === 'f' && /}\s*$/.test(text.slice(Math.max(0, offset - 8), offset));
  const form = text[offset] === 'r' ? 'require' : match[1]!.includes('(') ? 'dynamic' : 'statement';
  return { file, form, specifier: match[3]!, offset, quoteOffset: offset + match[1]!.length, named };
}
