// Reads the names in git's index (gitformat-index(5)). Running git could run a hook that the repository configures.
import { folderOf, joinPath, normalizePath } from '../../syntax/paths';
import { bytesOf, entriesOf, statOf } from './file-system';

const cache = new Map<string, { stamp: string; paths: Set<string> }>();

/** Where a work tree's index lies. In a submodule or a linked work tree, `.git` is a file that names the folder. */
export function gitFolderOf(workTree: string): string {
  const dotGit = joinPath(workTree, '.git');
  const named = /^gitdir: *(.+)/.exec(bytesOf(dotGit, 4096)?.toString() ?? '')?.[1];
  if (named === undefined) return dotGit;
  return /^(?:\/|[a-z]:)/i.test(named) ? normalizePath(named) : joinPath(workTree, named);
}

/** The files that git tracks, and the folders that hold them, as paths from the work tree's top. */
export function trackedPathsOf(workTree: string): Set<string> {
  const folder = gitFolderOf(workTree);
  const stats = statOf(joinPath(folder, 'index'));
  const stamp = `${stats?.size}:${stats?.mtimeMs}`;
  if (cache.get(folder)?.stamp !== stamp) cache.set(folder, { stamp, paths: readPaths(folder) });
  return cache.get(folder)!.paths;
}

function readPaths(gitFolder: string): Set<string> {
  const paths = new Set<string>();
  // A split index keeps most of its entries in a shared one.
  for (const { name } of entriesOf(gitFolder) ?? []) {
    const index = /^(?:index|sharedindex\.\w+)$/.test(name) && bytesOf(joinPath(gitFolder, name));
    for (let path of (index && (namesIn(index, SHA1_BYTES) ?? namesIn(index, SHA256_BYTES))) || [])
      for (; path !== '.' && !paths.has(path); path = folderOf(path)) paths.add(path);
  }
  return paths;
}

const SHA1_BYTES = 20;
const SHA256_BYTES = 32;
const HEADER_BYTES = 12;
const STAT_BYTES = 40;
const HAS_MORE_FLAGS = 0x4000;
const NAME_LENGTH = 0xfff;

/** Undefined when the entries do not add up, as with a hash of the other length. */
function namesIn(index: Buffer, hashBytes: number): string[] | undefined {
  if (index.length < HEADER_BYTES || index.toString('latin1', 0, 4) !== 'DIRC') return undefined;
  const isCompressed = index.readUInt32BE(4) === 4;
  const names: string[] = [];
  let name: Buffer = Buffer.alloc(0);
  for (let count = index.readUInt32BE(8), entry = HEADER_BYTES; count > 0; count--) {
    const flagsAt = entry + STAT_BYTES + hashBytes;
    if (flagsAt + 2 > index.length) return undefined;
    const flags = index.readUInt16BE(flagsAt);
    const nameAt = flagsAt + (flags & HAS_MORE_FLAGS ? 4 : 2);
    // Version 4 says how many bytes to drop from the name before, and gives the rest.
    const { value: dropped, end: start } = isCompressed
      ? varintAt(index, nameAt)
      : { value: name.length, end: nameAt };
    const end = index.indexOf(0, start);
    name = Buffer.concat([name.subarray(0, name.length - dropped), index.subarray(start, end)]);
    if (end === -1 || Math.min(name.length, NAME_LENGTH) !== (flags & NAME_LENGTH)) return undefined;
    names.push(name.toString());
    entry = isCompressed ? end + 1 : entry + ((end - entry + 8) & ~7);
  }
  return names.length > 0 && names.every((each) => each === '') ? undefined : names;
}

function varintAt(bytes: Buffer, start: number): { value: number; end: number } {
  let [value, end] = [-1, start];
  do value = (value + 1) * 128 + (bytes[end]! & 0x7f);
  while (bytes[end++]! & 0x80);
  return { value, end };
}
