import { posix } from 'node:path';
import type { Survey } from '../../analysis/dependencies/survey';
import { Codebase } from '../../patterns/join/codebase';
import { listEntries, type Entry } from '../../patterns/join/entries';
import type { FileFacts } from '../../patterns/join/facts';
import type { DetectedPattern, Exclusions, SiblingRule } from '../../patterns/model';
import { openProject } from '../../project/project';
import type { WorkspaceFile } from '../../project/workspace/file';
import type { Workspace } from '../../project/workspace/workspace';
import { groupBy } from '../../syntax/group-by';
import { forgetNodes, memoize } from '../../syntax/memoize';
import type { Checkpoint } from '../../syntax/model';
import { placeIn } from '../../syntax/positions';
import { patternsIn } from './findings';
import { parseForScan, scanFile } from './scan-file';
import { createRoles, isTestCode, scannableTextOf, type Role } from './scanned-files';
import { readIndex, writeIndex, type IndexedFile, type IndexStore } from './stored-index';

/** Until the first report of progress. Each wait is then half as long again, since each costs the view a redraw. */
const FIRST_REPORT_MS = 200;
/** Less scanning than this is quicker done again than stored. */
const WORTH_STORING_MS = 1000;

export interface ScanOptions {
  exclusions?: Exclusions;
  siblingRules?: SiblingRule[];
  /** Scanned before the others. */
  firstPaths?: string[];
  /** The caller knows that no tsconfig, manifest or installed package has changed since the last scan. */
  sameConfigs?: boolean;
  /** Told now and then of the patterns that no unread file can undo. */
  onProgress?: (codebase: Codebase, entries: Entry[]) => void;
}

/** What holds while the same files lie in the same places. */
interface Layout {
  key: string;
  paths: Set<string>;
  roleOf: (path: string) => Role;
  codebase: Codebase;
  survey?: Survey;
}

/** The patterns of a workspace. It keeps some facts of each file, and scans again only the files that change. */
export class PatternIndex {
  private readonly files: Map<string, IndexedFile>;
  private layout?: Layout;
  private unstoredMs: number;
  /** For an excluded file, the last words that it was found to lack. */
  private readonly lacking = new WeakMap<WorkspaceFile, string>();

  constructor(
    private readonly store?: IndexStore,
    private readonly logError: (what: string, error: unknown) => void = () => {},
  ) {
    this.files = store ? readIndex(store) : new Map<string, IndexedFile>();
    this.unstoredMs = this.files.size > 0 ? 0 : WORTH_STORING_MS;
  }

  find(workspace: Workspace, exclusions: Exclusions, checkpoint: Checkpoint): DetectedPattern[] {
    return patternsIn(this.survey(workspace, { exclusions }, checkpoint));
  }

  /** The workspace must be fresh. A scan that is cancelled keeps what it has learnt. */
  survey(workspace: Workspace, options: ScanOptions, checkpoint: Checkpoint): Survey {
    const layout = this.layoutOf(workspace, options, checkpoint);
    const { codebase, roleOf } = layout;
    const byRole = groupBy(workspace.files(), ({ path }) => roleOf(path));
    const [sources = [], tests = [], excluded = []] = [
      byRole.get('source'),
      byRole.get('test'),
      byRole.get('excluded'),
    ];
    const all = [...sources, ...tests, ...excluded];
    const isTest = (path: string) => roleOf(path) === 'test';
    const lists = (path: string) => roleOf(path) === 'source';
    const counts = (path: string) => !isTestCode(workspace, path);
    const join = (isComplete: boolean) => {
      codebase.update(this.currentFacts(all), checkpoint);
      return listEntries(codebase, { lists, counts: isComplete ? counts : undefined });
    };

    const stale = [...sources, ...tests].filter((file) => !this.isCurrent(file));
    if (
      layout.survey &&
      stale.length === 0 &&
      excluded.every((file) => this.isCurrent(file) || this.lacking.has(file))
    )
      return layout.survey;
    layout.survey = undefined;
    this.scanAll(stale, options, checkpoint, () => options.onProgress?.(codebase, join(false)));
    let entries = join(true);
    if (this.scanConstructorsAmong(excluded, entries, checkpoint)) entries = join(true);
    this.storeIfWorthIt();

    const textOf = (path: string) => workspace.file(path)?.content().text ?? '';
    return (layout.survey = {
      codebase,
      entries,
      isTest,
      isExcluded: (path) => roleOf(path) === 'excluded',
      textOf,
      placeOf: (span) => placeIn(span.path, textOf(span.path), span),
      syntaxOf: (path) => (checkpoint(), treeOf(workspace.file(path)!)),
    });
  }

  /** What the last scan took a file for. */
  roleOf(path: string): Role {
    const role = this.layout?.roleOf(path) ?? 'other';
    return role === 'source' && !this.files.get(path)?.facts ? 'unreadable' : role;
  }

  private layoutOf(
    workspace: Workspace,
    { exclusions = {}, siblingRules = [], sameConfigs }: ScanOptions,
    checkpoint: Checkpoint,
  ): Layout {
    const key = JSON.stringify([workspace.roots, exclusions, siblingRules]);
    const paths = Array.from(workspace.files(), ({ path }) => path);
    const last = this.layout;
    if (
      sameConfigs &&
      last?.key === key &&
      last.paths.size === paths.length &&
      paths.every((path) => last.paths.has(path))
    )
      return last;
    const project = openProject(workspace, checkpoint);
    for (const path of this.files.keys()) if (!workspace.file(path)) this.files.delete(path);
    return (this.layout = {
      key,
      paths: new Set(paths),
      roleOf: createRoles(project, exclusions, siblingRules),
      codebase: new Codebase((specifier, importer) => project.resolve(specifier, importer)),
    });
  }

  private isCurrent({ path, stamp }: WorkspaceFile): boolean {
    return this.files.get(path)?.stamp === stamp;
  }

  private currentFacts(files: WorkspaceFile[]): Map<string, FileFacts> {
    const current = new Map<string, FileFacts>();
    for (const { path, stamp } of files) {
      const known = this.files.get(path);
      if (known?.facts && known.stamp === stamp) current.set(path, known.facts);
    }
    return current;
  }

  private scanAll(
    files: WorkspaceFile[],
    { firstPaths, onProgress }: ScanOptions,
    checkpoint: Checkpoint,
    report: () => void,
  ): void {
    const first = new Set(firstPaths);
    let wait = FIRST_REPORT_MS;
    let nextReport = performance.now() + wait;
    for (const file of files.toSorted((a, b) => Number(first.has(b.path)) - Number(first.has(a.path)))) {
      if (onProgress && performance.now() > nextReport) {
        report();
        nextReport = performance.now() + (wait *= 1.5);
      }
      this.scan(file, checkpoint);
    }
  }

  /** An excluded file is read only if it may construct a class that is listed for being constructed so seldom. */
  private scanConstructorsAmong(
    excluded: WorkspaceFile[],
    entries: Entry[],
    checkpoint: Checkpoint,
  ): boolean {
    const words = entries
      .filter(({ sightings }) => sightings.every(({ maxConstructions }) => maxConstructions !== undefined))
      .flatMap(({ name, place }) => [name, posix.basename(place.path.replace(/(?:\/index)?\.\w+$/, ''))])
      .filter((word) => word !== 'default');
    const key = words.join();
    const unread = excluded.filter((file) => !this.isCurrent(file) && this.lacking.get(file) !== key);
    const suspects = unread.filter((file) => {
      checkpoint();
      const text = words.length > 0 ? scannableTextOf(file) : undefined;
      const isSuspect = words.some((word) => text?.includes(word));
      if (!isSuspect) this.lacking.set(file, key);
      return isSuspect;
    });
    for (const file of suspects) this.scan(file, checkpoint);
    return suspects.length > 0;
  }

  /** One file that trips a form up must not stop a scan. */
  private scan(file: WorkspaceFile, checkpoint: Checkpoint): void {
    checkpoint();
    const start = performance.now();
    const indexed: IndexedFile = { stamp: file.stamp };
    try {
      const text = scannableTextOf(file);
      const facts = text === undefined ? undefined : scanFile(file.path, text);
      // A name that was cut from the text would keep all of it in memory. A copy does not.
      indexed.facts = facts && (JSON.parse(JSON.stringify(facts)) as FileFacts);
    } catch (error) {
      this.logError(`The scan skipped ${file.path}`, error);
    }
    forgetNodes();
    this.files.set(file.path, indexed);
    this.unstoredMs += performance.now() - start;
  }

  private storeIfWorthIt(): void {
    if (!this.store || this.unstoredMs < WORTH_STORING_MS) return;
    this.unstoredMs = 0;
    try {
      writeIndex(this.store, this.files);
    } catch (error) {
      this.logError('The index could not be stored, so the next window will scan again', error);
    }
  }
}

/** Only the few files that a rule looks into are kept as trees. */
const treeOf = memoize(
  (file: WorkspaceFile) => parseForScan(file.path, file.content().text ?? ''),
  new WeakMap(),
);
