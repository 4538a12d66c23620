import { fileMatcherOf, syntaxErrorsOf } from '../syntax/compiler-internals';
import { folderOf, IGNORES_CASE, joinPath } from '../syntax/paths';
import { ts } from '../syntax/typescript';
import { directoryExists, fileExists, readText } from './disk';

/** A tsconfig or jsconfig. A broken one, or one whose base is not installed, gives what can be read of it. */
export interface Config {
  path: string;
  options: ts.CompilerOptions;
  /** Whether `files` lists a path, or `include` matches it and `exclude` does not, whatever its extension. */
  includes(path: string): boolean;
  files: string[];
  /** Those that `include` searches at any depth. */
  folders: string[];
  references: string[];
  /** What is malformed in it. */
  problem?: string;
}

/** Its other complaints may be only that the project's compiler is another version. */
const VALUE_OF_WRONG_TYPE = 5024;

type Json = Record<string, unknown>;

export function readConfig(path: string): Config | undefined {
  const text = readText(path);
  if (text === undefined) return undefined;
  const errors: ts.Diagnostic[] = [];
  const source = ts.parseJsonText(path, text);
  const json = ts.convertToObject(source, errors) as unknown;
  const [error] = [...syntaxErrorsOf(source), ...errors];
  const isObject = typeof json === 'object' && json !== null && !Array.isArray(json);
  const written = isObject ? (json as Json) : {};
  const whole = attempt(path, written);
  if (whole)
    return { ...whole, problem: messageOf(error) ?? (isObject ? whole.problem : 'It is no object.') };

  const broken = Object.keys(written).filter((key) => !attempt(path, { [key]: written[key] }));
  const rest = Object.fromEntries(Object.entries(written).filter(([key]) => !broken.includes(key)));
  const problem = `The compiler cannot read its ${broken.map((key) => `"${key}"`).join(' and ') || 'settings'}.`;
  return { ...(attempt(path, rest) ?? attempt(path, {})!), problem };
}

/** The compiler throws on some values of the wrong type. */
function attempt(path: string, json: Json): Config | undefined {
  try {
    return interpret(path, structuredClone(json));
  } catch {
    return undefined;
  }
}

function interpret(path: string, json: Json): Config {
  let matches = (_path: string) => false;
  const host: ts.ParseConfigHost = {
    useCaseSensitiveFileNames: !IGNORES_CASE,
    fileExists,
    readFile: readText,
    // The workspace has been walked already, so the patterns are only kept.
    readDirectory(folder, _extensions, excludes, includes) {
      matches = fileMatcherOf(folder, includes, excludes, !IGNORES_CASE);
      return [];
    },
  };
  const parsed = ts.parseJsonConfigFileContent(json, host, folderOf(path), undefined, path);
  const files = parsed.fileNames;
  const { options, problem } = withUsableLists(parsed.options);
  return {
    path,
    options,
    problem: problem ?? messageOf(parsed.errors.find(({ code }) => code === VALUE_OF_WRONG_TYPE)),
    files,
    includes: (file) => files.includes(file) || matches(file),
    folders: Object.entries(parsed.wildcardDirectories ?? {}).flatMap(([folder, flags]) =>
      flags & ts.WatchDirectoryFlags.Recursive ? joinPath(folder) : [],
    ),
    references: (parsed.projectReferences ?? []).map((reference) =>
      joinPath(reference.path, directoryExists(reference.path) ? 'tsconfig.json' : ''),
    ),
  };
}

/** The compiler lets these pass as it reads a config, and throws on them as it resolves an import. */
function withUsableLists(options: ts.CompilerOptions): { options: ts.CompilerOptions; problem?: string } {
  const isList = (value: unknown) => Array.isArray(value) && value.every((item) => typeof item === 'string');
  const usable = { ...options };
  let problem: string | undefined;
  for (const name of ['rootDirs', 'moduleSuffixes', 'customConditions', 'typeRoots', 'types', 'lib'] as const)
    if (options[name] && !isList(options[name])) {
      delete usable[name];
      problem = `Its "${name}" must be a list of strings.`;
    }
  const aliases = Object.entries(options.paths ?? {});
  if (aliases.some(([, targets]) => !isList(targets))) {
    usable.paths = Object.fromEntries(aliases.filter(([, targets]) => isList(targets)));
    problem = 'Each of its "paths" must be a list of strings.';
  }
  return { options: usable, problem };
}

function messageOf(error: ts.Diagnostic | undefined): string | undefined {
  return error && ts.flattenDiagnosticMessageText(error.messageText, ' ');
}
