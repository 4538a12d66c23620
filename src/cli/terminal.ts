import { relative, sep } from 'node:path';
import type { Note, Place } from '../syntax/model';

/** Work that ends sooner than this shows no progress, which would only flash. */
const PROGRESS_DELAY_MS = 500;
const CLEAR_LINE = '\r\x1b[K';

/** Results go to stdout. */
export function print(result: string | Buffer): void {
  if (result.length > 0) process.stdout.write(typeof result === 'string' ? `${result}\n` : result);
}

/** All else goes to stderr. */
export function tell(message: string): void {
  process.stderr.write(`${process.stderr.isTTY ? CLEAR_LINE : ''}${message}\n`);
}

export async function withProgress<T>(doing: string, work: Promise<T>): Promise<T> {
  if (!process.stderr.isTTY) return work;
  const start = performance.now();
  const timer = setInterval(() => {
    process.stderr.write(`${CLEAR_LINE}${doing}... (${Math.round((performance.now() - start) / 1000)} s)`);
  }, PROGRESS_DELAY_MS);
  try {
    return await work;
  } finally {
    clearInterval(timer);
    process.stderr.write(CLEAR_LINE);
  }
}

export function relativePath(folder: string, path: string): string {
  return relative(folder, path).replaceAll(sep, '/');
}

/** From the current folder and counted from 1, as compilers print it. */
export function placeText({ path, from }: Place): string {
  return `${relativePath(process.cwd(), path)}:${from.line + 1}:${from.character + 1}`;
}

export function noteLines(severity: string, note: Note & { related?: Note[] }): string {
  const { code, message, place, otherPlaces = [], related = [] } = note;
  const at = (where: Place | undefined) => (where ? `${placeText(where)}: ` : '');
  return [
    `${at(place)}${severity}: ${message} [${code}]`,
    ...otherPlaces.map((other) => `  ${at(other)}also here`),
    ...related.map((other) => `  ${at(other.place)}${other.message}`),
  ].join('\n');
}
