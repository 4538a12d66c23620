import { getLibFiles } from '@ts-morph/common';
import { posix } from 'node:path';
import { memoize } from '../syntax/memoize';
import { pathOf } from '../syntax/parse';
import { ts } from '../syntax/typescript';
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

/** The files that a program was made of, without the standard library. */
export function ownFilesOf(program: ts.Program): ts.SourceFile[] {
  return program.getRootFileNames().flatMap((name) => program.getSourceFile(name) ?? []);
}
