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
];
