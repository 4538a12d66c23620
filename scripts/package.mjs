import { ensureDependencies } from './lib/npm.mjs';
import { root } from './lib/paths.mjs';

ensureDependencies();
const { packageExtension } = await import('./lib/vsix.mjs');
await packageExtension(root);
