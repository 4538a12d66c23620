import { readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';

/** The relative paths of all files under a folder, sorted. */
export function filesUnder(folder: string) {
  return readdirSync(folder, { recursive: true, encoding: 'utf8' })
    .filter((path) => statSync(join(folder, path)).isFile())
    .sort();
}
