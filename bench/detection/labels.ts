import { readFileSync } from 'node:fs';
import { join } from 'node:path';

export const PATTERNS = ['singleton', 'multiton', 'pool'];

/** The pattern column of a near miss: a declaration that was read and is deliberately not labelled. */
const REJECTED = 'none';

export interface Entry {
  /** Relative to the labelled folder, with forward slashes. */
  file: string;
  name: string;
  pattern: string;
  form: string;
}

export interface Label extends Entry {
  evidence: string;
}

export function readLabels(fileName: string): { labels: Label[]; rejected: Label[] } {
  const text = readFileSync(join('bench', 'detection', 'labels', fileName), 'utf8');
  const [, ...lines] = text.trimEnd().split(/\r?\n/);
  const rows = lines.map((line, index) => {
    const [file, name, pattern, form, evidence] = line.split('\t');
    if (!evidence || ![...PATTERNS, REJECTED].includes(pattern))
      throw new Error(
        `${fileName}:${index + 2}: expected file, name, pattern, form and evidence, between tabs`,
      );
    return { file, name, pattern, form, evidence };
  });
  return {
    labels: rows.filter((row) => row.pattern !== REJECTED),
    rejected: rows.filter((row) => row.pattern === REJECTED),
  };
}
