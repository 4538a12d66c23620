import { readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { createVSIX } from '@vscode/vsce';
import { readManifest } from './npm.mjs';
import { root } from './paths.mjs';

const limitBytes = 3_000_000;

/** Builds the extension (vsce runs `vscode:prepublish`), writes its VSIX into `folder` and returns the file's path. */
export async function packageExtension(folder) {
  const { name, version } = readManifest(root);
  const vsix = join(folder, `${name}-${version}.vsix`);
  await createVSIX({
    cwd: root,
    packagePath: vsix,
    dependencies: false,
    // The editor's page for an extension reaches no file of it, so this one has no pictures and no links.
    readmePath: 'media/extension-page.md',
    allowMissingRepository: true,
  });
  const { size } = statSync(vsix);
  if (size > limitBytes) throw new Error(`${vsix} has ${size} bytes; the limit is ${limitBytes}.`);
  return vsix;
}

/** Where an editor unpacked the VSIX inside its extensions folder. */
export function installedExtension(extensionsFolder) {
  const { publisher, name } = readManifest(root);
  const entry = readdirSync(extensionsFolder).find((entry) => entry.startsWith(`${publisher}.${name}-`));
  if (!entry) throw new Error(`${name} was not installed into ${extensionsFolder}.`);
  return join(extensionsFolder, entry);
}
