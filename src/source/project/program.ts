import { getLibFiles } from '@ts-morph/common';
import { posix } from 'node:path';
import { memoize } from '../memoize';
import { pathOf } from '../parse';
import { ts } from '../typescript';
import { foldersAbove } from '../workspace/paths';
import { directoryExists } from './disk';
import type { Project } from './project';

const LIB_FOLDER = '/typescript-lib';

const libFile = memoize((name: string) => {
  const text = getLibFiles().find(({ fileName }) => fileName === name)?.text;
  const options = {
    languageVersion: ts.ScriptTarget.Latest,
    jsDocParsingMode: ts.JSDocParsingMode.ParseNone,
  };
  return text === undefined ? undefined : ts.createSourceFile(`${LIB_FOLDER}/${name}`, text, options);
});

/** A program of exactly these files. An import of any other resolves to nothing, and so is `any`. */
export function createProgram(
  project: Project,
  files: Iterable<ts.SourceFile>,
  options: ts.CompilerOptions,
): ts.Program {
  const byPath = new Map([...files].map((file) => [pathOf(file), file]));
  const byName = new Map([...byPath.values()].map((file) => [file.fileName, file]));
  const host: ts.CompilerHost = {
    getSourceFile: (name) =>
      posix.dirname(name) === LIB_FOLDER ? libFile(posix.basename(name)) : byName.get(name),
    getDefaultLibFileName: () => `${LIB_FOLDER}/${ts.getDefaultLibFileName(options)}`,
    getDefaultLibLocation: () => LIB_FOLDER,
    getCurrentDirectory: () => '/',
    getCanonicalFileName: (name) => name,
    useCaseSensitiveFileNames: () => true,
    getNewLine: () => '\n',
    fileExists: (name) => byName.has(name),
    readFile: () => undefined,
    writeFile: () => {},
    resolveModuleNameLiterals: (literals, _name, _reference, _options, importer) =>
      literals.map(({ text }) => {
        const resolvedFileName = byPath.get(project.resolve(text, pathOf(importer)) ?? '')?.fileName;
        const extension = /(?:\.d)?\.\w+$/.exec(resolvedFileName ?? '')?.[0] ?? '';
        return { resolvedModule: resolvedFileName ? { resolvedFileName, extension } : undefined };
      }),
  };
  return ts.createProgram([...byName.keys()], options, host);
}

/** The options of a file's own project, less all that concerns finding files or writing them. */
export function compilerOptionsFor(project: Project, path: string): ts.CompilerOptions {
  const own = project.configs.of(path)?.options ?? {};
  const target = own.target ?? ts.ScriptTarget.ESNext;
  const lib = own.lib ?? [ts.getDefaultLibFileName({ target })];
  const hasNodeTypes =
    own.types?.includes('node') !== false &&
    [...foldersAbove(path)].some((folder) => directoryExists(`${folder}/node_modules/@types/node`));
  return {
    // Before TypeScript 6, which the project may well predate, leaving `strict` out meant off.
    strict: false,
    jsx: ts.JsxEmit.Preserve,
    ...own,
    target,
    // Node's types are not loaded, but the library that they bring is.
    lib: hasNodeTypes ? [...lib, 'lib.es2020.d.ts'] : lib,
    module: ts.ModuleKind.Preserve,
    moduleResolution: ts.ModuleResolutionKind.Bundler,
    allowJs: true,
    checkJs: true,
    noCheck: false,
    noLib: false,
    noResolve: true,
    libReplacement: false,
    importHelpers: false,
    types: [],
    outFile: undefined,
  };
}
