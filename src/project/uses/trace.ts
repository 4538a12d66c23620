import { hasWord, offsetsOfWord } from '../../syntax/names';
import { pathOf } from '../../syntax/parse';
import { importersOf } from '../imports';
import { importsOf, type WrittenImport } from '../written-imports';
import { isModule } from '../module-syntax';
import type { Project } from '../project';
import { declaredName } from '../../syntax/declarations';
import { nodeAt } from '../../syntax/tree';
import { ts } from '../../syntax/typescript';
import type { WorkspaceFile } from '../workspace/file';
import { folderOf, isInside } from '../../syntax/paths';
import { flowOf } from './flow';

/** Where a declaration may be used, found from syntax alone by following aliases and re-exports to a fixed point. */
export interface Trace {
  /** The file that declares it. */
  home: ts.SourceFile;
  /** Names that may mean it, and the `require` and `import()` that may give a module that holds it. */
  mentions: Map<ts.SourceFile, Set<ts.Node>>;
  /** The modules that may export it, by path, with the names to look for in their importers. */
  carriers: Map<string, Set<string>>;
  /** The names that it may go by in each file. */
  names: Map<string, Set<string>>;
  /** Files that may use it but that have no tree: markup, and code past a limit. */
  unread: Set<WorkspaceFile>;
}

/** `isOfInterest` can spare parsing the files whose text rules them out. */
export function trace(
  project: Project,
  declaration: ts.NamedDeclaration,
  isOfInterest = (_text: string) => true,
): Trace {
  const home = declaration.getSourceFile();
  const result: Trace = {
    home,
    mentions: new Map(),
    carriers: new Map(),
    names: new Map(),
    unread: new Set(),
  };
  const ownNames = [declaration, ...namespacesAround(declaration)].flatMap(
    (node) => declaredName(node) ?? [],
  );
  const pending = new Map<string, Set<string>>([[pathOf(home), new Set(ownNames)]]);

  function enqueue(file: WorkspaceFile, names: Iterable<string>): void {
    pending.set(file.path, new Set([...(pending.get(file.path) ?? []), ...names]));
  }

  function visit(path: string, incoming: Set<string>): void {
    const names = new Set([...(result.names.get(path) ?? []), ...incoming]);
    result.names.set(path, names);
    const known = project.workspace.file(path);
    const file = known?.kind === 'markup' ? undefined : project.syntaxOf(path);
    if (!file || !known) return void (known && result.unread.add(known));

    const exported = new Set<string>();
    const mentions = new Set<ts.Node>();
    const follow = (mention: ts.Node) => {
      mentions.add(mention);
      const { locals, exports } = flowOf(mention);
      for (const name of locals) names.add(name);
      for (const name of exports) exported.add(name);
    };
    if (file === home && ts.isClassLike(declaration)) follow(declaration);
    for (const { specifier, quoteOffset } of importsOf(known)) {
      const carried = result.carriers.get(project.resolve(specifier, path) ?? '');
      const literal = carried && nodeAt(file, quoteOffset);
      if (literal && ts.isStringLiteralLike(literal))
        readImport(literal.parent, carried, { names, exported, follow });
    }
    for (const name of names) for (const mention of mentionsOf(file, name)) follow(mention);
    result.mentions.set(file, mentions);

    if (exported.size > 0) carry(path, [...exported, ...[...incoming].filter((name) => name !== 'default')]);
    if (!isModule(file)) shareGlobally([...names]);
  }

  function carry(path: string, names: string[]): void {
    const carried = result.carriers.get(path) ?? new Set();
    if (names.every((name) => carried.has(name))) return;
    result.carriers.set(path, new Set([...carried, ...names]));
    for (const importer of importersOf(project, path)) {
      if (mayTake(importer, names) && isOfInterest(importer.file.content().text ?? ''))
        enqueue(importer.file, names);
    }
  }

  const shared = new Set<string>();
  function shareGlobally(names: string[]): void {
    const isLocal = ts.findAncestor(declaration.parent, ts.isFunctionLike) !== undefined || isModule(home);
    for (const name of isLocal ? [] : names.filter((candidate) => !shared.has(candidate))) {
      shared.add(name);
      for (const file of project.workspace.files()) {
        const text = file.kind === 'manifest' ? '' : (file.content().text ?? '');
        if (hasWord(text, name) && isOfInterest(text) && seesGlobalsOf(project, file.path, pathOf(home)))
          enqueue(file, [name]);
      }
    }
  }

  for (const [path, names] of pending) {
    pending.delete(path);
    visit(path, names);
  }
  return result;
}

interface FileState {
  names: Set<string>;
  exported: Set<string>;
  follow: (mention: ts.Node) => void;
}

/** Takes in the imports that bind or pass on a module without naming what is in it. */
function readImport(node: ts.Node, carried: Set<string>, { names, exported, follow }: FileState): void {
  if (ts.isImportDeclaration(node) || ts.isJSDocImportTag(node)) {
    const { name, namedBindings } = node.importClause ?? {};
    if (name && carried.has('default')) names.add(name.text);
    if (namedBindings && ts.isNamespaceImport(namedBindings)) names.add(namedBindings.name.text);
  } else if (ts.isExportDeclaration(node)) {
    const { exportClause } = node;
    if (!exportClause) for (const name of carried) if (name !== 'default') exported.add(name);
    if (exportClause && ts.isNamespaceExport(exportClause))
      for (const name of [exportClause.name.text, ...carried]) exported.add(name);
  } else if (ts.isExternalModuleReference(node)) {
    names.add(node.parent.name.text);
  } else if (ts.isCallExpression(node)) {
    follow(node);
  } else if (ts.isImportTypeNode(node.parent) && !node.parent.qualifier) {
    follow(node.parent);
  }
}

function mayTake({ file, named }: WrittenImport, names: string[]): boolean {
  return !named || names.some((name) => name === 'default' || hasWord(file.content().text ?? '', name));
}

export function mentionsOf(file: ts.SourceFile, name: string): ts.Node[] {
  return [...offsetsOfWord(file.text, name)].flatMap((offset): ts.Node[] => {
    const node = nodeAt(file, offset);
    if (ts.isIdentifier(node)) return node.end === offset + name.length ? [node] : [];
    const { parent } = node;
    const isKey = ts.isStringLiteralLike(node) && node.text === name;
    return isKey &&
      (ts.isElementAccessExpression(parent) ||
        ts.isImportOrExportSpecifier(parent) ||
        ts.isBindingElement(parent))
      ? [node]
      : [];
  });
}

function namespacesAround(node: ts.Node): ts.ModuleDeclaration[] {
  const namespace = ts.findAncestor(node.parent, ts.isModuleDeclaration);
  return namespace ? [...namespacesAround(namespace), namespace] : [];
}

export function seesGlobalsOf(project: Project, path: string, script: string): boolean {
  const [own, other] = [project.configs.of(path), project.configs.of(script)];
  // A config's own folder does not count: it may exclude the projects below it.
  const isIncluded = own && !isInside(folderOf(own.path), script) && own.includes(script);
  const isSameProject =
    own === other || isIncluded || (other !== undefined && own?.references.includes(other.path) === true);
  return (
    isSameProject &&
    !project.isBuildOutput(path) &&
    project.workspace.rootOf(path) === project.workspace.rootOf(script)
  );
}
