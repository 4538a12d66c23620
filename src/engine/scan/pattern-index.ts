import type { DetectedPattern, Exclusions } from '../../patterns/model';
import { openProject } from '../../project/project';
import type { WorkspaceFile } from '../../project/workspace/file';
import type { Workspace } from '../../project/workspace/workspace';
import { forgetNodes } from '../../syntax/memoize';
import type { Checkpoint } from '../../syntax/model';
import { listPatterns } from './list-patterns';
import { scanFile, type FileFacts } from './scan-file';
import { createFileFilter, scannableTextOf } from './scanned-files';

/** Told of a file that could not be examined. */
type OnBroken = (path: string, error: unknown) => void;

interface Entry {
  stamp: string;
  facts?: FileFacts;
}

export interface SavedIndex {
  files: Map<string, Entry>;
}

/** The patterns of a workspace. It keeps a few facts of each file, and scans again only the files that change. */
export class PatternIndex {
  private files: Map<string, Entry>;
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

    const current = new Map<string, Entry>();
    for (const file of workspace.files()) {
      if (!this.filter.admits(file)) continue;
      let entry = this.files.get(file.path);
      if (entry?.stamp !== file.stamp) {
        checkpoint();
        entry = { stamp: file.stamp, facts: factsOf(file, this.onBroken) };
        this.files.set(file.path, entry);
      }
      current.set(file.path, entry);
    }
    this.files = current;
    const facts = [...current].flatMap(([path, { facts }]) => (facts ? [[path, facts] as const] : []));
    return listPatterns(openProject(workspace, checkpoint), new Map(facts));
  }

  save(): SavedIndex {
    return { files: new Map(this.files) };
  }
}

/** One file that trips a form up must not stop a scan. */
function factsOf(file: WorkspaceFile, onBroken: OnBroken): FileFacts | undefined {
  try {
    const text = scannableTextOf(file);
    const facts = text === undefined ? undefined : scanFile(file.path, text);
    // A name that was cut from the text would keep all of it in memory. A copy does not.
    return facts && (JSON.parse(JSON.stringify(facts)) as FileFacts);
  } catch (error) {
    onBroken(file.path, error);
    return undefined;
  } finally {
    forgetNodes();
  }
}
