import { ensureDependencies } from './lib/npm.mjs';

ensureDependencies();
const { bundle } = await import('./lib/bundle.mjs');
await bundle({ minify: false });
