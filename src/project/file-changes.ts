import { editsByFile, type Edit } from '../syntax/edits';
import type { FileChange } from '../syntax/model';
import { pathOf } from '../syntax/parse';
import type { Workspace } from './workspace/workspace';

/** Edits as they leave the core. A component's tree has only its scripts, so the text is the workspace's. */
export function fileChangesOf(workspace: Workspace, edits: Edit[]): FileChange[] {
  return [...editsByFile(edits)].map(([file, ofFile]) => {
    const path = pathOf(file);
    return { path, original: workspace.file(path)?.content().text ?? file.text, edits: ofFile };
  });
}
