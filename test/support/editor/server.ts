import { installVsix, startEditorServer } from '../../../scripts/lib/editor-server.mjs';
import { removeFolder, temporaryFolder } from '../../../scripts/lib/scratch.mjs';
import { installedExtension, packageExtension } from '../../../scripts/lib/vsix.mjs';

/** An empty editor with one VSIX installed: the given one, or one packaged from this checkout. `other` packages a second. */
export async function startInstalledEditor({
  vsix = undefined,
  workspaceTrust = false,
  other = undefined,
} = {}) {
  const profile = temporaryFolder('profile');
  try {
    const extension = installedExtension(installVsix(profile, vsix ?? (await packageExtension(profile))));
    if (other) installVsix(profile, await other(profile));
    const server = await startEditorServer(profile, {
      flags: workspaceTrust ? [] : ['--disable-workspace-trust'],
    });
    return { url: server.url, extension, stop: () => server.stop().then(() => removeFolder(profile)) };
  } catch (error) {
    removeFolder(profile);
    throw error;
  }
}
