import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { writeAtomically } from './write.mjs';
import { readManifest } from './npm.mjs';
import { root } from './paths.mjs';

const embeddedCompiler = 'node_modules/@ts-morph/common/dist/typescript.js';
const rule = '='.repeat(80);

/** Rewrites THIRD-PARTY-NOTICES.txt for the packages that `bundledFiles` come from. */
export function writeNotices(bundledFiles) {
  const folders = bundledFiles.map((path) => /^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(path)?.[0]);
  const notices = [...new Set(folders)].filter(Boolean).sort().map(packageNotice);
  if (bundledFiles.some((path) => path.endsWith(embeddedCompiler))) notices.push(compilerNotice());
  const introduction = 'Pattern Refactor bundles the software below. `npm run package` writes this file.\n';
  writeAtomically(join(root, 'THIRD-PARTY-NOTICES.txt'), [introduction, ...notices].join('\n'));
}

function packageNotice(folder) {
  const { name, version, license } = readManifest(join(root, folder));
  const files = readdirSync(join(root, folder)).filter((file) => /^(licen[cs]e|notice|copying)/i.test(file));
  if (files.length === 0) throw new Error(`${name} is bundled, but has no licence file to pass on.`);
  const texts = files.sort().map((file) => read(folder, file));
  return notice(`${name} ${version} (${license})`, texts);
}

/** ts-morph embeds TypeScript without its licence files, so they come from the `typescript` package. */
function compilerNotice() {
  const source = read(embeddedCompiler);
  const [, version] = /^var version = "(.+)";/m.exec(source);
  const [copyright] = /Copyright \(c\) Microsoft.*/.exec(source);
  const texts = ['LICENSE.txt', 'ThirdPartyNoticeText.txt'].map((file) =>
    read('node_modules/typescript', file),
  );
  return notice(`TypeScript ${version} (Apache-2.0), as embedded in @ts-morph/common`, [copyright, ...texts]);
}

function notice(title, texts) {
  return `${rule}\n${title}\n${rule}\n\n${texts.join('\n\n')}\n`;
}

function read(...path) {
  return readFileSync(join(root, ...path), 'utf8')
    .replaceAll('\r\n', '\n')
    .trim();
}
