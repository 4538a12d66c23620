import type { Checkpoint } from '../syntax/model';
import { openProject } from '../project/project';
import type { WorkspaceFile } from '../project/workspace/file';
import type { Workspace } from '../project/workspace/workspace';
import type { FileFacts, SavedIndex } from './facts';
import { listPatterns } from './join/list-patterns';
import type { DetectedPattern, Exclusions } from './model';
import { primeParser } from './prime-parser';
import { scanFile } from './scan-file';
import { scannableTextOf, createFileFilter } from './scanned-files';
import { forgetNodes } from '../syntax/memoize';
import { unlessBroken, type OnBroken } from './unless-broken';

export type { SavedIndex };

/** The patterns of a workspace. It keeps a few facts of each file, and scans again only the files that change. */
export class PatternIndex {
  private files: Map<string, FileFacts>;
  private filter?: { key: string; admits: (file: WorkspaceFile) => boolean };

  constructor(
    saved?: SavedIndex,
    private readonly onBroken: OnBroken = () => {},
  ) {
    this.files = new Map(saved?.files);
  }

  /** The workspace must be fresh. A scan that is cancelled keeps what it has learnt. */
  find(workspace: Workspace, exclusions: Exclusions, checkpoint: Checkpoint): DetectedPattern[] {
    const key = JSON.stringify([workspace.roots, exclusions]);
    if (this.filter?.key !== key)
      this.filter = { key, admits: createFileFilter(workspace.roots, exclusions) };

    if (this.files.size === 0) primeParser();
    const current = new Map<string, FileFacts>();
    for (const file of workspace.files()) {
      if (!this.filter.admits(file)) continue;
      let facts = this.files.get(file.path);
      if (facts?.stamp !== file.stamp) {
        checkpoint();
        facts = factsOf(file, this.onBroken);
        this.files.set(file.path, facts);
      }
      current.set(file.path, facts);
    }
    this.files = current;
    return listPatterns(openProject(workspace, checkpoint), current, this.onBroken);
  }

  save(): SavedIndex {
    return { files: new Map(this.files) };
  }
}

function factsOf(file: WorkspaceFile, onBroken: OnBroken): FileFacts {
  const { candidates, classes, isScript, constructed, aliases } =
    unlessBroken(file.path, onBroken, () => scanFile(file.path, scannableTextOf(file) ?? '')) ??
    scanFile(file.path, '');
  forgetNodes();
  return {
    stamp: file.stamp,
    candidates: copyOf(candidates),
    classes: copyOfNames(classes),
    isScript,
    constructed: copyOfNames(constructed),
    aliases: { renamed: copyOf(aliases.renamed), defaults: copyOf(aliases.defaults) },
    answers: {},
  };
}

/** A name that was cut from the text would keep all of it in memory. A copy does not. */
function copyOf<T>(items: T[]): T[] {
  return items.length > 0 ? (JSON.parse(JSON.stringify(items)) as T[]) : items;
}

/** The same, and several times faster. Joining a name with nothing would give that very name. */
function copyOfNames(names: string[]): string[] {
  return names.length > 0 ? ['', ...names].join(' ').split(' ').slice(1) : names;
}
