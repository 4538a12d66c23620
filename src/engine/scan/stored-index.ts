// The index on disk: a line that says what wrote it and what follows, then the facts of each file as JSON.
import { createHash, randomUUID } from 'node:crypto';
import { mkdirSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import type { FileFacts } from '../../patterns/join/facts';

const VERSION = 1;

export interface IndexedFile {
  /** Of the text that was read. */
  stamp: string;
  /** Undefined for a file that is minified, too large or broken. */
  facts?: FileFacts;
}

export interface IndexStore {
  path: string;
  /** Differs whenever the code that works out the facts does. */
  build: string;
}

/** Empty when the file is missing, damaged, or from another version or build. */
export function readIndex({ path, build }: IndexStore): Map<string, IndexedFile> {
  try {
    const bytes = readFileSync(path);
    const split = bytes.indexOf('\n') + 1;
    const body = bytes.subarray(split);
    if (bytes.toString('utf8', 0, split) !== headerOf(build, body)) return new Map();
    return new Map(JSON.parse(body.toString()) as [string, IndexedFile][]);
  } catch {
    return new Map();
  }
}

/** Two windows may share the file, so it is replaced in one step. */
export function writeIndex({ path, build }: IndexStore, files: Map<string, IndexedFile>): void {
  const body = Buffer.from(JSON.stringify([...files]));
  const draft = `${path}.${randomUUID()}`;
  mkdirSync(dirname(path), { recursive: true });
  try {
    writeFileSync(draft, Buffer.concat([Buffer.from(headerOf(build, body)), body]));
    renameSync(draft, path);
  } finally {
    rmSync(draft, { force: true });
  }
}

function headerOf(build: string, body: Buffer): string {
  return `${JSON.stringify({ version: VERSION, build, checksum: createHash('sha1').update(body).digest('hex') })}\n`;
}
