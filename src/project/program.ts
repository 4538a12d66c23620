import { pathOf } from '../syntax/parse';
import { ts } from '../syntax/typescript';
import type { Compilation, ImportResolver } from './compilation';
import type { Resolver } from './resolver';

const ownFiles = new WeakMap<ts.Program, ts.SourceFile[]>();

export function createProgram(
  resolver: Resolver,
  compilation: Compilation,
  files: ts.SourceFile[],
): ts.Program {
  const program = compilation.newProgram(resolverAmong(resolver, files));
  ownFiles.set(program, files);
  return program;
}

/** The files that a program was made for: not the standard library, nor those that were parsed only to be looked at. */
export function ownFilesOf(program: ts.Program): ts.SourceFile[] {
  return ownFiles.get(program)!;
}

/**
 * The program as it would be with some trees replaced. It stands beside ts-morph's, and shares its other trees: to edit
 * the project would end the nodes that further drafts are made from.
 */
export function programAfter(
  resolver: Resolver,
  before: ts.Program,
  edited: Map<ts.SourceFile, ts.SourceFile>,
): ts.Program {
  const byName = new Map(before.getSourceFiles().map((file) => [file.fileName, edited.get(file) ?? file]));
  const resolveImport = resolverAmong(resolver, ownFilesOf(before));
  const host: ts.CompilerHost = {
    getSourceFile: (name) => byName.get(name),
    getDefaultLibFileName: () => '',
    getCurrentDirectory: () => '/',
    getCanonicalFileName: (name) => name,
    useCaseSensitiveFileNames: () => true,
    getNewLine: () => '\n',
    fileExists: (name) => byName.has(name),
    readFile: () => undefined,
    writeFile: () => {},
    resolveModuleNames: (names, importer) => names.map((name) => resolveImport(name, importer)),
  };
  // The library is among the files already.
  return ts.createProgram([...byName.keys()], { ...before.getCompilerOptions(), noLib: true }, host);
}

function resolverAmong(resolver: Resolver, files: ts.SourceFile[]): ImportResolver {
  const names = new Map(files.map((file) => [pathOf(file), file.fileName]));
  const paths = new Map(files.map((file) => [file.fileName, pathOf(file)]));
  return (specifier, importer) => {
    const from = paths.get(importer);
    const resolvedFileName = from && names.get(resolver.resolve(specifier, from) ?? '');
    if (!resolvedFileName) return undefined;
    return { resolvedFileName, extension: /(?:\.d)?\.\w+$/.exec(resolvedFileName)![0] };
  };
}
