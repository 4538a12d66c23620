import { posix } from 'node:path';
import picomatch from 'picomatch';
import { memoize } from '../source/memoize';
import type { WorkspaceFile } from '../source/workspace/file';
import { isInside, normalizePath } from '../source/workspace/paths';
import type { Exclusions } from './model';

/** Code that people write or read stays far below this average. */
const MINIFIED_LINE_LENGTH = 500;
const MINIFIED_FILE_LENGTH = 2000;

/** Tells which files a scan looks at, from their paths alone. */
export function createFileFilter(roots: string[], exclusions: Exclusions): (file: WorkspaceFile) => boolean {
  const matchers = new Map(
    Object.entries(exclusions).map(([root, globs]) => [normalizePath(root), matcherOf(globs)]),
  );
  const innermostFirst = roots.toSorted((a, b) => b.length - a.length);
  return memoize(({ kind, gitIgnored, path }: WorkspaceFile) => {
    const root = innermostFirst.find((folder) => isInside(folder, path));
    if (root === undefined || gitIgnored || (kind !== 'script' && kind !== 'component')) return false;
    return !/[.-]min\.[cm]?js$/.test(path) && !matchers.get(root)?.(posix.relative(root, path));
  }, new WeakMap());
}

/** As in VS Code, a glob that names a folder hides what is in it, and only `*`, `?`, braces and brackets are special. */
function matcherOf(globs: string[]): (relativePath: string) => boolean {
  const patterns = globs
    .map((glob) =>
      glob
        .trim()
        .replace(/^\.?\/|\/$/g, '')
        .replace(/[()|+@]/g, '\\$&'),
    )
    .filter(Boolean);
  const matches = picomatch(patterns, { dot: true, nonegate: true, noextglob: true, posix: true });
  const hides: (path: string) => boolean = memoize((path: string) => {
    const slash = path.lastIndexOf('/');
    return (slash > 0 && hides(path.slice(0, slash))) || matches(path);
  });
  return hides;
}

/** The text of a file. Undefined when it is minified, unreadable or too large. */
export function codeOf(file: WorkspaceFile): string | undefined {
  const { text } = file.content();
  return text === undefined || isMinified(text) ? undefined : text;
}

/** Long lines alone do not make it so: an inline source map or a table of data has them too, but no statements. */
function isMinified(text: string): boolean {
  if (text.length < MINIFIED_FILE_LENGTH) return false;
  let packed = 0;
  for (let start = 0; start < text.length;) {
    const end = text.indexOf('\n', start) + 1 || text.length;
    if (
      end - start > MINIFIED_LINE_LENGTH &&
      /\)\{[^\s}]|[;}](?:var|let|const|function|return)\b/.test(text.slice(start, start + 2000))
    )
      packed += end - start;
    start = end;
  }
  return packed * 2 > text.length;
}
