export interface LabelledPackage {
  spec: string;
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
  { spec: 'matrix-react-sdk@3.114.0', folder: 'src', labelFile: 'matrix-react-sdk.tsv', heldOut: true },
  { spec: '@needle-tools/engine@4.16.5', folder: 'src', labelFile: 'needle-engine.tsv', heldOut: true },
];
