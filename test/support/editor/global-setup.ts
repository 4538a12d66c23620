import { packageComponentLanguages } from './component-languages';
import { startInstalledEditor } from './server';

/** One editor server for all browser tests; they get its address with `inject('editorUrl')`. */
export default async function setup(project) {
  const editor = await startInstalledEditor({ other: packageComponentLanguages });
  project.provide('editorUrl', editor.url);
  return editor.stop;
}
