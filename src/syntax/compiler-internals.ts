// All that is used of the compiler beyond its published interface: fields, a function, a parameter, and the wording of messages.
// Each has a test that fails when an upgrade moves it.
import { ts } from './typescript';

/** The tree's own syntax errors. Those that only the checker finds are not among them. */
export function syntaxErrorsOf(file: ts.SourceFile): readonly ts.DiagnosticWithLocation[] {
  return (file as ts.SourceFile & { parseDiagnostics: ts.DiagnosticWithLocation[] }).parseDiagnostics;
}

export function hasJsDocErrors(file: ts.SourceFile): boolean {
  return Boolean((file as { jsDocDiagnostics?: unknown[] }).jsDocDiagnostics?.length);
}

/** The JSDoc comments that stand right before a node. The published functions add those of the nodes around it. */
export function docsOf(node: ts.Node): ts.JSDoc[] {
  return (node as { jsDoc?: ts.JSDoc[] }).jsDoc ?? [];
}

export function setParent(node: ts.Node, parent: ts.Node): void {
  (node as { parent: ts.Node }).parent = parent;
}

/** Makes a module of a file that neither imports nor exports. Call it before the file is bound. */
export function markAsModule(file: ts.SourceFile): void {
  (file as { externalModuleIndicator?: unknown }).externalModuleIndicator ??= true;
}

export function isMarkedAsModule(file: ts.SourceFile): boolean {
  return (file as { externalModuleIndicator?: unknown }).externalModuleIndicator === true;
}

/** The symbol that the compiler left on a node: on a CommonJS file, say, or on a name in a type that it printed. */
export function attachedSymbolOf(node: ts.Node): ts.Symbol | undefined {
  return (node as { symbol?: ts.Symbol }).symbol;
}

export function minArgumentCountOf(signature: ts.Signature): number {
  return (signature as ts.Signature & { minArgumentCount: number }).minArgumentCount;
}

type RegionCheck = (
  file: ts.SourceFile,
  token?: ts.CancellationToken,
  nodes?: ts.Node[],
) => readonly ts.Diagnostic[];

/** Checks only `nodes`, or else all of the file. Errors that the checker happens upon elsewhere come with them. */
export function semanticErrorsOf(
  program: ts.Program,
  file: ts.SourceFile,
  nodes?: ts.Node[],
  token?: ts.CancellationToken,
): readonly ts.Diagnostic[] {
  const check: RegionCheck = program.getSemanticDiagnostics.bind(program);
  return check(file, token, nodes);
}

interface Globs {
  getFileMatcherPatterns(
    folder: string,
    excludes: readonly string[] | undefined,
    includes: readonly string[],
    isCaseSensitive: boolean,
    currentFolder: string,
  ): { includeFilePattern?: string; excludePattern?: string };
}

/** A test of a path against a config's `include` and `exclude`. The published way walks the disk. */
export function fileMatcherOf(
  folder: string,
  includes: readonly string[],
  excludes: readonly string[] | undefined,
  isCaseSensitive: boolean,
): (path: string) => boolean {
  const patterns = (ts as unknown as Globs).getFileMatcherPatterns(
    folder,
    excludes,
    includes,
    isCaseSensitive,
    '/',
  );
  const [included, excluded] = [patterns.includeFilePattern, patterns.excludePattern].map(
    (pattern) => new RegExp(pattern ?? '(?!)', isCaseSensitive ? '' : 'i'),
  );
  return (path) => included!.test(path) && !excluded!.test(path);
}

/** The name, namespace or module that a message says cannot be found. */
export function missingNameIn(message: string): string | undefined {
  return /^(?:Cannot find (?:name|namespace|module)|Namespace '.*' has no exported member) '(.*?)'/.exec(
    message,
  )?.[1];
}

export function missingPropertyIn(message: string): { property: string; type: string } | undefined {
  const [, property, type] = /^Property '([^']+)' does not exist on type '([^']+)'/.exec(message) ?? [];
  return property && type ? { property, type } : undefined;
}

/** Whether a message says that a value does not fit where `type` is on one side. */
export function isMismatchWith(type: string, message: string): boolean {
  return message.includes(` '${type}'`) && /assignable|missing/.test(message);
}

/** The parts of a message, with its reasons, that says that a class's static does not fit its base's. */
export function staticClashIn(detail: string): { derived: string; base: string; member: string } | undefined {
  const [, derived, base] = /'typeof (.+?)'.*?'typeof (.+?)'/.exec(detail) ?? [];
  const member = /(?:property|returned by) '([^'(.]+)/.exec(detail)?.[1];
  return derived && base && member ? { derived, base, member } : undefined;
}
