import { memoize } from '../../syntax/memoize';
import { childPath, kindOf } from '../../syntax/paths';
import { diskFile, type WorkspaceFile } from './file';
import { entriesOf, statOf } from './file-system';
import { NEVER_SOURCE } from './walk';

/** A cache can hold hundreds of thousands of files. What someone wrote by hand lies near the top, and is small. */
const MOST_ENTRIES = 5000;
const MOST_BYTES = 256 * 1024;

/** The files, nearest the top first, in the folders that a walk passed over as build output. */
export const filesInOutput = memoize((outputFolders: string[]): WorkspaceFile[] => {
  const files: WorkspaceFile[] = [];
  const folders = [...outputFolders];
  let left = MOST_ENTRIES;
  for (const folder of folders) {
    for (const entry of entriesOf(folder) ?? []) {
      if (left-- <= 0) return files;
      const path = childPath(folder, entry.name);
      if (entry.isDirectory() && !NEVER_SOURCE.has(entry.name)) folders.push(path);
      const kind = kindOf(path);
      const stats = (kind === 'script' || kind === 'component') && statOf(path);
      if (stats && stats.isFile() && stats.size <= MOST_BYTES)
        files.push(diskFile({ path, kind, gitIgnored: true }, stats));
    }
  }
  return files;
}, new WeakMap());
