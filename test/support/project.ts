import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, readFileSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join, relative } from 'node:path';
import { buildSync } from 'esbuild';
import ts from 'typescript';
import { planConversion } from '../../src/engine/plan';
import { applyEdits } from '../../src/syntax/text-edits';
import { Workspace } from '../../src/project/workspace/workspace';
import { assertDocumented } from './notes';

const scratch = mkdtempSync(join(realpathSync(tmpdir()), 'pattern-refactor-'));
process.on('exit', () => rmSync(scratch, { recursive: true, force: true }));

/** A template literal without its common indentation and its first line break. */
export function code(strings, ...values) {
  const text = String.raw({ raw: strings }, ...values).replace(/^\n/, '');
  const margin = /^ */.exec(text)[0];
  return text.replaceAll(new RegExp(`^${margin}`, 'gm'), '').replace(/ +$/, '');
}

/** A tsconfig.json. The tests' own compile reads it too. */
export function tsconfig(compilerOptions = {}, rest = {}) {
  return JSON.stringify({
    compilerOptions: { target: 'es2022', lib: ['es2022'], strict: true, ...compilerOptions },
    ...rest,
  });
}

/** Writes files into a new folder, and gives its path. */
export function writeProject(files) {
  const root = mkdtempSync(join(scratch, 'project-'));
  for (const [path, content] of Object.entries(files)) {
    mkdirSync(dirname(join(root, path)), { recursive: true });
    writeFileSync(join(root, path), content);
  }
  return root;
}

export function workspaceAt(roots, openTexts = {}) {
  const workspace = new Workspace();
  workspace.refresh({ roots: [roots].flat(), openTexts });
  return workspace;
}

/** Plans a conversion of a class of `file`, or else of the first script that has it. Notes get `at`: the file and the text there. */
export function plan(
  files,
  className,
  conversion,
  options = {},
  { file, root = writeProject(files), roots = ['.'], position } = {},
) {
  const scripts = Object.keys(files).filter((name) => !name.endsWith('.json'));
  const path = join(
    root,
    file ?? scripts.find((name) => String(files[name]).includes(`class ${className} `)) ?? scripts[0],
  );
  const workspace = workspaceAt(roots.map((folder) => join(root, folder)));
  const result = planConversion(workspace, { path, className, conversion, options, position }, () => {});
  assertDocumented(result);
  const notes = (result.warnings ?? result.reasons).map((note) => {
    const text = note.place && workspace.file(note.place.path)?.content().text;
    return {
      ...note,
      at:
        note.place &&
        `${relative(root, note.place.path)}: ${text?.slice(note.place.start, note.place.end) ?? ''}`,
    };
  });
  return { ...result, root, notes, codes: notes.map((note) => note.code) };
}

/** Converts, and holds the result against a compile of its own. Gives all the files as they are afterwards. */
export function convert(files, className, conversion, options = {}, where = {}) {
  const result = plan(files, className, conversion, options, where);
  assert.equal(result.status, 'ready', JSON.stringify(result.notes, null, 1));
  const after = { ...files };
  for (const { path, original, edits } of result.changes)
    after[relative(result.root, path)] = applyEdits(original, edits);
  const errors = compileErrors(after);
  const old = errors.length > 0 && where.brokenBefore ? compileErrors(files) : [];
  assert.deepEqual(errors, old, Object.values(after).join('\n-----\n') + errors.join('\n'));
  return { ...result, files: after, run: (script) => run(after, script) };
}

export function refusal(files, className, conversion, options = {}, where = {}) {
  const result = plan(files, className, conversion, options, where);
  assert.equal(result.status, 'refused');
  return result.notes[0];
}

const SCRIPT = /\.[cm]?[jt]sx?$/;
const libraries = new Map();

function optionsOf(files) {
  const config = files['tsconfig.json'] ?? files['jsconfig.json'];
  const written = config ? ts.parseConfigFileTextToJson('tsconfig.json', config).config.compilerOptions : {};
  const isJavaScript = !Object.keys(files).some((name) => /\.[cm]?tsx?$/.test(name));
  const defaults = {
    target: 'es2022',
    lib: ['es2022'],
    strict: !config && !isJavaScript,
    module: 'preserve',
    jsx: 'preserve',
  };
  const fixed = {
    allowJs: true,
    checkJs: true,
    types: [],
    ignoreDeprecations: '6.0',
    skipLibCheck: true,
    outDir: '/out',
    rootDir: '/',
  };
  return {
    ...ts.convertCompilerOptionsFromJson({ ...defaults, ...written, ...fixed }, '/').options,
    pathsBasePath: '/',
  };
}

/** By the `typescript` package, which the product does not use, with JavaScript checked too. */
export function compileErrors(files) {
  const options = optionsOf(files);
  const all = {
    ...files,
    'host.d.ts':
      'declare const console: { log(...values: unknown[]): void }; declare function require(id: string): any;',
  };
  const real = ts.createCompilerHost(options);
  const textOf = (path) => all[path.slice(1)]?.toString();
  const host = {
    ...real,
    getCurrentDirectory: () => '/',
    fileExists: (path) => textOf(path) !== undefined,
    directoryExists: () => true,
    realpath: (path) => path,
    readFile: textOf,
    getSourceFile(path, version) {
      if (textOf(path) !== undefined) return ts.createSourceFile(path, textOf(path), version);
      if (!libraries.has(path))
        libraries.set(path, ts.createSourceFile(path, readFileSync(path, 'utf8'), version));
      return libraries.get(path);
    },
  };
  const roots = Object.keys(all).filter((name) => SCRIPT.test(name));
  const program = ts.createProgram(
    roots.map((name) => `/${name}`),
    options,
    host,
  );
  return ts
    .getPreEmitDiagnostics(program)
    .map(
      (error) =>
        `${error.file?.fileName} TS${error.code} ${ts.flattenDiagnosticMessageText(error.messageText, ' ')}`,
    );
}

/** Runs a script, an ES module with `assert` in scope, beside the compiled files. Gives what it prints. */
export function run(files, script) {
  const options = optionsOf(files);
  const compilerOptions = {
    ...options,
    module: ts.ModuleKind.Preserve,
    jsx: ts.JsxEmit.React,
    declaration: false,
    outDir: undefined,
  };
  const compiled = Object.entries(files)
    .filter(([name]) => SCRIPT.test(name) && !name.endsWith('.d.ts'))
    .map(([name, text]) =>
      /\.[cm]?tsx?$/.test(name)
        ? [
            name.replace(/\.([cm]?)tsx?$/, '.$1js'),
            ts.transpileModule(text, { compilerOptions, fileName: name }).outputText,
          ]
        : [name, text],
    );
  const root = writeProject({
    ...Object.fromEntries(compiled),
    'script.mjs': `import assert from 'node:assert/strict';\n${script}`,
  });
  const bundle = join(root, 'bundle.mjs');
  buildSync({
    entryPoints: [join(root, 'script.mjs')],
    outfile: bundle,
    bundle: true,
    format: 'esm',
    platform: 'node',
    logLevel: 'silent',
    tsconfigRaw: '{}',
  });
  return execFileSync(process.execPath, [bundle], { encoding: 'utf8', stdio: 'pipe' }).trim();
}
