// What F5 needs: a build with source maps, and a fresh copy of examples/ where launch.json expects it.
import { cpSync } from 'node:fs';
import { join } from 'node:path';
import './build.mjs';
import { cache, examples } from './lib/paths.mjs';
import { removeFolder } from './lib/scratch.mjs';

const copy = join(cache, 'corner-shop');
removeFolder(copy);
cpSync(examples, copy, { recursive: true });
