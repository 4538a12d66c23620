import { cpSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { createVSIX } from '@vscode/vsce';
import { publishedPackage } from '../packages';

/** The VSIX of an extension that registers Vue and Svelte with their real grammars, as their own do, but with no language server. */
export async function packageComponentLanguages(parent) {
  const folder = join(parent, 'component-languages');
  const grammars = join(publishedPackage('tm-grammars@1.32.22'), 'grammars');
  const ids = ['vue', 'svelte'];
  mkdirSync(folder);
  for (const id of ids) cpSync(join(grammars, `${id}.json`), join(folder, `${id}.json`));
  const manifest = {
    name: 'component-languages',
    publisher: 'test',
    version: '1.0.0',
    engines: { vscode: '^1.100.0' },
    contributes: {
      languages: ids.map((id) => ({ id, extensions: [`.${id}`] })),
      grammars: ids.map((id) => ({
        language: id,
        scopeName: JSON.parse(readFileSync(join(folder, `${id}.json`), 'utf8')).scopeName,
        path: `./${id}.json`,
        embeddedLanguages: { 'source.ts': 'typescript', 'source.js': 'javascript' },
      })),
    },
  };
  writeFileSync(join(folder, 'package.json'), JSON.stringify(manifest));
  const packagePath = `${folder}.vsix`;
  await createVSIX({
    cwd: folder,
    packagePath,
    dependencies: false,
    allowMissingRepository: true,
    skipLicense: true,
  });
  return packagePath;
}
