import { posix } from 'node:path';
import picomatch from 'picomatch';
import { memoize } from '../../syntax/memoize';
import type { WorkspaceFile } from '../../project/workspace/file';
import { isInside, normalizePath } from '../../syntax/paths';
import { statOf } from '../../project/workspace/file-system';
import type { Exclusions, SiblingRule } from '../../patterns/model';

/** Nobody writes more in one file by hand: this is a bundle of other people's code. */
const LARGEST_SCANNED = 5 * 2 ** 20;
const LONG_LINE = 500;
const SHORTEST_MINIFIED = 2000;
const SHORTEST_DATA = 200_000;
const PACKED_CODE = /\)\{[^\s}]|[;}](?:var|let|const|function|return)\b/;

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

export function isHiddenBySibling({ root, glob, sibling }: SiblingRule, path: string): boolean {
  if (!isInside(root, path) || !picomatch.isMatch(posix.relative(root, path), glob, { dot: true }))
    return false;
  const { dir, name } = posix.parse(path);
  return statOf(`${dir}/${sibling.replace('$(basename)', () => name)}`) !== undefined;
}

/** The text of a file. Undefined when it is minified, unreadable or too large. */
export function scannableTextOf(file: WorkspaceFile): string | undefined {
  const text = file.size > LARGEST_SCANNED ? undefined : file.peek().text;
  if (text === undefined) return undefined;
  const lastLine = text.lastIndexOf('\n', text.length - 2) + 1;
  const code = text.startsWith('//# sourceMappingURL=', lastLine) ? text.slice(0, lastLine) : text;
  return isMinified(code) ? undefined : code;
}

/** Mostly long lines of packed statements, or a large file of hardly anything but long lines. */
function isMinified(text: string): boolean {
  if (text.length < SHORTEST_MINIFIED) return false;
  let [long, packed] = [0, 0];
  for (let start = 0; start < text.length;) {
    const afterShortLines = text.lastIndexOf('\n', start + LONG_LINE - 1) + 1;
    const end = afterShortLines > start ? afterShortLines : text.indexOf('\n', start) + 1 || text.length;
    if (end - start > LONG_LINE) {
      long += end - start;
      if (PACKED_CODE.test(text.slice(start, start + 2000))) packed += end - start;
    }
    start = end;
  }
  return packed > text.length / 2 || (text.length > SHORTEST_DATA && long > text.length * 0.95);
}
