import { execFileSync } from 'node:child_process';
import { existsSync, mkdirSync, renameSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { publishedPackage } from '../../test/support/packages';

export interface LabelledPackage {
  /** A package on npm, or with `commit` a repository on GitHub. */
  spec: string;
  commit?: string;
  /** The part of the package that is labelled and scanned. */
  folder: string;
  labelFile: string;
  /** Not to be looked at while the detector is being tuned. */
  heldOut?: true;
}

export const PACKAGES: LabelledPackage[] = [
  { spec: '@theia/core@1.75.0', folder: 'src', labelFile: 'theia-core.tsv' },
  { spec: 'monaco-editor@0.58.0', folder: 'esm', labelFile: 'monaco-editor.tsv' },
  { spec: 'playcanvas@2.24.3', folder: 'build/playcanvas/src', labelFile: 'playcanvas.tsv' },
  { spec: '@zowe/imperative@8.37.1', folder: 'lib', labelFile: 'zowe-imperative.tsv' },
  { spec: 'geonetwork-ui@2.7.4', folder: 'src', labelFile: 'geonetwork-ui.tsv' },
  { spec: 'matrix-react-sdk@3.114.0', folder: 'src', labelFile: 'matrix-react-sdk.tsv' },
  { spec: '@needle-tools/engine@4.16.5', folder: 'src', labelFile: 'needle-engine.tsv' },
  {
    spec: 'redhat-developer/vscode-openshift-tools',
    commit: '51dff8b3a0606dda9ec60eacac032d864ecf25b3',
    folder: 'src',
    labelFile: 'openshift-tools.tsv',
  },
  {
    spec: 'VSCodeVim/Vim',
    commit: '1118267006d0c2813411764042906be92cdd314f',
    folder: 'src',
    labelFile: 'vscode-vim.tsv',
  },
  {
    spec: 'sct/overseerr',
    commit: '46a9b244efd81e0e70a16a851252114bc2d3c2ca',
    folder: 'server',
    labelFile: 'overseerr.tsv',
  },
  {
    spec: 'espressif/vscode-esp-idf-extension',
    commit: '77ab5038985fefd48d1bdfdfe16171a99e7742f3',
    folder: 'src',
    labelFile: 'esp-idf-extension.tsv',
    heldOut: true,
  },
  {
    spec: 'RoeeJ/IronDome',
    commit: 'e6a34f530611d5a6dff549bd8008a1dadb91dc1d',
    folder: 'src',
    labelFile: 'iron-dome.tsv',
    heldOut: true,
  },
  {
    spec: 'louislam/uptime-kuma',
    commit: '04580f9a8abdcaa87d5f8f1fd651ccaef91ed282',
    folder: 'server',
    labelFile: 'uptime-kuma.tsv',
    heldOut: true,
  },
];

/** The labelled folder, fetched on first use. */
export function folderOf({ spec, commit, folder }: LabelledPackage): string {
  if (!commit) return join(publishedPackage(spec), folder);
  const home = join(process.cwd(), '.cache', 'repositories', `${spec.replace('/', '+')}@${commit}`);
  if (!existsSync(home)) {
    const staging = `${home}.partial`;
    const git = (...args) => execFileSync('git', args, { cwd: staging, stdio: ['ignore', 2, 2] });
    rmSync(staging, { recursive: true, force: true });
    mkdirSync(staging, { recursive: true });
    git('clone', '--quiet', '--no-checkout', `https://github.com/${spec}`, '.');
    git('checkout', '--quiet', commit, '--', folder);
    renameSync(staging, home);
  }
  return join(home, folder);
}
