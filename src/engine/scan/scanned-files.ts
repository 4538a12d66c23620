import { posix } from 'node:path';
import picomatch from 'picomatch';
import { memoize } from '../../syntax/memoize';
import type { Project } from '../../project/project';
import { entryFiles } from '../../project/packages';
import { customarySource } from '../../project/sources';
import type { WorkspaceFile } from '../../project/workspace/file';
import { TEST_FILE, type Workspace } from '../../project/workspace/workspace';
import { isInside, normalizePath } from '../../syntax/paths';
import { statOf } from '../../project/workspace/file-system';
import type { Exclusions, Omission, SiblingRule } from '../../patterns/model';

/** Nobody writes more in one file by hand: this is a bundle of other people's code. */
const LARGEST_SCANNED = 5 * 2 ** 20;
const LONG_LINE = 500;
const SHORTEST_MINIFIED = 2000;
const SHORTEST_DATA = 200_000;
const PACKED_CODE = /\)\{[^\s}]|[;}](?:var|let|const|function|return)\b/;

const TEST_SUPPORT =
  /\/(?:mocks?|__(?:fixture|test)\w*__|testing|cypress|test[-_]?(?:utils?|helpers?|support))\/|(?:\/test[-_]?(?:utils?|helpers?)|[./_-](?:mocks?|fixtures?|stories))\.\w+$/i;
const NOT_WRITTEN_HERE =
  /\/node_modules\/|\/(?:dist|out|build)\/.*\.[cm]?js$|[.-]min\.[cm]?js$|\.d\.[cm]?ts$/;
const OUTPUT_FOLDER = /\/(?:(dist|out)(?:[-.][^/]*)?|build|lib|esm?\d*|cjs|umd)(?=\/)/g;

/** A `source` has its patterns listed. A `test` is scanned for its uses alone. */
export type Role = 'source' | Omission;

/** Tells what a scan takes each file for, from its path alone. */
export function createRoles(
  project: Project,
  exclusions: Exclusions,
  siblingRules: SiblingRule[],
): (path: string) => Role {
  const { workspace } = project;
  const matchers = new Map(
    Object.entries(exclusions).map(([root, globs]) => [normalizePath(root), matcherOf(globs)]),
  );
  const hasSources = memoize((folder: string) => statOf(`${folder}/src`)?.isDirectory() === true);

  const isPublished = memoize((folder: string) =>
    project.packages
      .above(folder)
      .slice(0, 1)
      .some((owner) => entryFiles(owner, '.').some((entry) => isInside(folder, entry))),
  );

  /** What a tsconfig's `outDir` has, `a.js` beside `a.ts`, `dist` or a published `build` beside `src`, and `lib/a.js` beside `src/a.ts`. */
  function isBuilt(path: string, root: string): boolean {
    if (!/\.[cm]?js$/.test(path)) return false;
    return (
      project.isBuildOutput(path) ||
      [...path.slice(root.length).matchAll(OUTPUT_FOLDER)].some(({ 0: folder, 1: isAlwaysOutput, index }) => {
        const home = path.slice(0, root.length + index);
        return (
          hasSources(home) &&
          (isAlwaysOutput ||
            customarySource(workspace, home, path) ||
            (folder !== '/lib' && isPublished(home + folder)))
        );
      })
    );
  }

  return memoize((path: string): Role => {
    const file = workspace.file(path);
    if (file?.kind !== 'script' && file?.kind !== 'component') return 'other';
    const root = workspace.rootOf(path);
    // Only the editor's text brings a file from outside, such as an untitled one.
    if (root === undefined) return 'source';
    if (file.gitIgnored) return 'ignored by git';
    if (/[.-]min\.[cm]?js$/.test(path) || isBuilt(path, root)) return 'build output';
    const isExcluded =
      matchers.get(root)?.(path.slice(root.length).replace(/^\//, '')) ||
      siblingRules.some((rule) => isHiddenBySibling(rule, path));
    return isExcluded ? 'excluded' : isTestCode(workspace, path) ? 'test' : 'source';
  });
}

/** As much of `createRoles` as needs no walk of the workspace. */
export function isLeftOutByPath(
  path: string,
  exclusions: Exclusions,
  siblingRules: SiblingRule[] = [],
): boolean {
  const [root = '', globs = []] =
    Object.entries(exclusions)
      .filter(([folder]) => isInside(folder, path))
      .sort(([a], [b]) => b.length - a.length)[0] ?? [];
  const inRoot = root ? `/${posix.relative(root, path)}` : path;
  return (
    [TEST_FILE, TEST_SUPPORT, NOT_WRITTEN_HERE].some((sign) => sign.test(inRoot)) ||
    matcherOf(globs)(inRoot.slice(1)) ||
    siblingRules.some((rule) => isHiddenBySibling(rule, path))
  );
}

/** A test, a mock or a test helper. */
export function isTestCode(workspace: Workspace, path: string): boolean {
  return workspace.isTest(path) || TEST_SUPPORT.test(path.slice(workspace.rootOf(path)?.length));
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

function isHiddenBySibling({ root, glob, sibling }: SiblingRule, path: string): boolean {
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
