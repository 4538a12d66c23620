import { join } from 'node:path';
import { build } from 'esbuild';
import { root } from './paths.mjs';
import { writeAtomically } from './write.mjs';

/** Activation loads the extension bundle on the editor's shared thread, so it is kept small. */
const extensionLimitBytes = 150_000;

/** ts-morph is a bundle of its own, as it is published, so that the package has one copy of the compiler. */
const COMPILER = './compiler.js';
export const COMPILER_ENTRY = { compiler: 'ts-morph' };
export const sharedCompiler = {
  name: 'shared-compiler',
  setup(build) {
    build.onResolve({ filter: /^ts-morph$/ }, ({ kind }) =>
      kind === 'entry-point' ? undefined : { path: COMPILER, external: true },
    );
  },
};
/** Prettier is one too, so that a planner loads it only for a project that uses it. */
const separatePrettier = {
  name: 'separate-prettier',
  setup(build) {
    build.onResolve({ filter: /^\.\/prettier$/ }, () => ({ path: './prettier.js', external: true }));
  },
};
const compilerFiles = /node_modules\/(ts-morph|@ts-morph|typescript)\//;

/** Writes dist/ and returns the source files that ended up in it, relative to the root. */
export async function bundle({ minify }) {
  const { metafile, outputFiles } = await build({
    absWorkingDir: root,
    entryPoints: {
      extension: 'src/extension.ts',
      cli: 'src/cli/main.ts',
      ...COMPILER_ENTRY,
      scanner: 'src/worker/scanner.ts',
      planner: 'src/worker/planner.ts',
      prettier: 'src/engine/formatting/prettier.ts',
    },
    outdir: join(root, 'dist'),
    bundle: true,
    platform: 'node',
    format: 'cjs',
    target: 'node20',
    // Otherwise such a literal becomes a call of `new RegExp`, each time that it is reached.
    supported: { 'regexp-unicode-property-escapes': true, 'dynamic-import': false },
    external: ['vscode'],
    // Its main file is UMD, whose imports esbuild cannot follow.
    alias: { 'jsonc-parser': 'jsonc-parser/lib/esm/main.js' },
    plugins: [sharedCompiler, separatePrettier],
    minify,
    sourcemap: !minify,
    sourcesContent: false,
    legalComments: 'none',
    metafile: true,
    write: false,
  });
  const extension = metafile.outputs['dist/extension.js'];
  checkNoCompiler(extension);
  if (minify && extension.bytes > extensionLimitBytes) {
    throw new Error(`dist/extension.js has ${extension.bytes} bytes; the limit is ${extensionLimitBytes}.`);
  }
  const page = await bundleGraphPage(minify);
  for (const { path, contents } of [...outputFiles, ...page.outputFiles]) writeAtomically(path, contents);
  return Object.values({ ...metafile.outputs, ...page.metafile.outputs }).flatMap(includedFiles);
}

function bundleGraphPage(minify) {
  return build({
    absWorkingDir: root,
    entryPoints: { 'graph-page': 'src/editor/graph/page/main.ts' },
    outdir: join(root, 'dist'),
    bundle: true,
    target: 'es2022',
    minify,
    legalComments: 'none',
    metafile: true,
    write: false,
  });
}

function includedFiles(output) {
  return Object.keys(output.inputs).filter((path) => output.inputs[path].bytesInOutput > 0);
}

function checkNoCompiler(extension) {
  const files = includedFiles(extension);
  const loadsCompiler = extension.imports.some(({ path }) => path === COMPILER);
  if (!loadsCompiler && !files.some((path) => compilerFiles.test(path))) return;
  const suspects = files.filter((path) => /^src\/(?!editor\/|extension\.ts)/.test(path));
  throw new Error(
    `The compiler got into dist/extension.js; only the worker may load it. Look at the imports of:\n${suspects.join('\n')}`,
  );
}
