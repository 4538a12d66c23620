import { groupBy } from '../../syntax/group-by';
import type { Checkpoint, WorkspaceState } from '../../syntax/model';
import { diskFile, openFile, type WorkspaceFile } from './file';
import { folderOf, isInside, joinPath, kindOf, normalizePath, pathFrom } from '../../syntax/paths';
import { isMiscased, realPathOf, statOf } from './file-system';
import { isGitIgnored, type IgnoreScope } from './git-ignore';
import { walk, type Walk } from './walk';

export const TEST_FILE = /\/(?:tests?|specs?|__tests__|__mocks__|e2e)\/|[./_-](?:test|spec)\.\w+$/;

/** Editor text, with the path under which the editor has it. */
export interface OpenDocument {
  path: string;
  text: string;
}

/** The source files of the workspace folders, with unsaved editor text laid over them. */
export class Workspace {
  roots: string[] = [];
  unreadableFolders: string[] = [];
  outputFolders: string[] = [];
  links: Walk['links'] = new Set();
  installFolders: string[] = [];

  private known = new Map<string, WorkspaceFile>();
  private folders = new Map<string, IgnoreScope>();
  private mounts: Walk['mounts'] = [];
  /** By the file's own path. Links can give one file several. */
  private documents = new Map<string, OpenDocument[]>();

  /** Looks at every file again. One that has not changed keeps its identity, and so whatever is cached on it. */
  refresh(state: WorkspaceState, checkpoint: Checkpoint = () => {}): void {
    const roots = state.roots.map(normalizePath);
    const { paths, folders, unreadableFolders, outputFolders, mounts, links, installFolders } = walk(
      roots,
      checkpoint,
    );
    this.roots = roots;
    this.folders = folders;
    this.mounts = mounts;
    this.unreadableFolders = unreadableFolders;
    this.outputFolders = outputFolders;
    this.links = links;
    this.installFolders = installFolders;
    this.documents = this.documentsIn(state);

    const present = new Set([...paths, ...[...this.documents.keys()].filter((path) => this.admits(path))]);
    for (const path of this.known.keys()) if (!present.has(path)) this.known.delete(path);
    for (const path of present) this.reload(path);
  }

  /** Looks again at the paths that are known to have changed, or at everything if one may be a folder. */
  refreshPaths(state: WorkspaceState, changedPaths: string[], checkpoint?: Checkpoint): void {
    const paths = changedPaths.map(normalizePath);
    const sameRoots = state.roots.map(normalizePath).join('\0') === this.roots.join('\0');
    if (!sameRoots || paths.some((path) => this.reshapes(path))) return this.refresh(state, checkpoint);

    const previous = this.documents;
    this.documents = this.documentsIn(state);
    const retyped = [...previous.keys(), ...this.documents.keys()].filter(
      (path) => previous.get(path)?.[0]?.text !== this.documents.get(path)?.[0]?.text,
    );
    for (const path of new Set([...paths, ...retyped])) {
      if (this.admits(path)) this.reload(path);
      else this.known.delete(path);
    }
  }

  files(): Iterable<WorkspaceFile> {
    return this.known.values();
  }

  file(path: string): WorkspaceFile | undefined {
    return this.known.get(path);
  }

  /** The path by which the workspace knows a file that is reached through a link, or in other letters' case. */
  ownPathOf(path: string): string {
    return this.known.has(path) ? path : this.mountedPathOf(path);
  }

  /** The own paths of the files that have editor text. */
  openPaths(): string[] {
    return [...this.documents.keys()];
  }

  /** The editor's texts for a file. The first is the one that is read. */
  documentsOf(path: string): OpenDocument[] {
    return this.documents.get(path) ?? [];
  }

  /** The innermost workspace folder that holds the path. */
  rootOf(path: string): string | undefined {
    return this.roots.filter((root) => isInside(root, path)).sort((a, b) => b.length - a.length)[0];
  }

  isInstalled(path: string): boolean {
    return this.fromRoot(path).includes('/node_modules/');
  }

  isTest(path: string): boolean {
    return TEST_FILE.test(this.fromRoot(path));
  }

  private fromRoot(path: string): string {
    const root = this.rootOf(path);
    return root === undefined ? path : `/${pathFrom(root, path)}`;
  }

  private mountedPathOf(path: string): string {
    const real = realPathOf(path);
    const mount = this.mounts.find((candidate) => isInside(candidate.real, real));
    return mount ? joinPath(mount.path, pathFrom(mount.real, real)) : real;
  }

  private documentsIn({ openTexts }: WorkspaceState): Map<string, OpenDocument[]> {
    const isWalked = (path: string) => this.folders.has(folderOf(path)) && !this.links.has(path);
    const documents = Object.entries(openTexts).map(([path, text]) => ({ path: normalizePath(path), text }));
    return groupBy(documents, ({ path }) => {
      const own = isWalked(path) && !isMiscased(path) ? path : this.mountedPathOf(path);
      return isWalked(own) ? own : path;
    });
  }

  private admits(path: string): boolean {
    return this.folders.has(folderOf(path)) || (this.documents.has(path) && !this.rootOf(path));
  }

  private reshapes(path: string): boolean {
    if (this.isInstalled(path)) return false;
    if (path.endsWith('/.gitignore') || this.folders.has(path)) return true;
    if (statOf(path)?.isDirectory()) return true;
    if (kindOf(path) === undefined) return false;
    if (this.known.has(path) ? isMiscased(path) : this.knowsInOtherCase(path)) return true;
    return !this.admits(path) && this.rootOf(path) !== undefined;
  }

  private knowsInOtherCase(path: string): boolean {
    const lowerCase = path.toLowerCase();
    return [...this.known.keys()].some(
      (known) => known.length === path.length && known.toLowerCase() === lowerCase,
    );
  }

  private reload(path: string): void {
    const file = this.describe(path);
    const previous = this.known.get(path);
    if (!file) this.known.delete(path);
    else if (file.stamp !== previous?.stamp || file.gitIgnored !== previous.gitIgnored)
      this.known.set(path, file);
  }

  private describe(path: string): WorkspaceFile | undefined {
    const kind = kindOf(path);
    if (!kind) return undefined;
    const scope = this.folders.get(folderOf(path));
    const identity = { path, kind, gitIgnored: scope !== undefined && isGitIgnored(scope, path) };
    const text = this.documents.get(path)?.[0]?.text;
    if (text !== undefined) return openFile(identity, text);
    const stats = scope && statOf(path);
    return stats?.isFile() ? diskFile(identity, stats) : undefined;
  }
}
