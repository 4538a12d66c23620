// npm runs this before it packs or installs from git, and vsce before it packages.
import { bundle } from './lib/bundle.mjs';
import { writeNotices } from './lib/notices.mjs';

writeNotices(await bundle({ minify: true }));
