import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const root = fileURLToPath(new URL('../..', import.meta.url));

/** Deleting it costs time and nothing else. */
export const cache = join(root, '.cache');
