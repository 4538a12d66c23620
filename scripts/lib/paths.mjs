import { join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';

export const root = resolve(fileURLToPath(import.meta.url), '../../..');

export const examples = join(root, 'examples');

/** Deleting it costs time and nothing else. */
export const cache = join(root, '.cache');
