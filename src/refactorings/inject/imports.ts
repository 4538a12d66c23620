import { declarationOf } from '../../patterns/syntax/bindings';
import { exportsIn, referenceOf, withoutFreeze } from '../../patterns/syntax/exports';
import { importersOf } from '../../project/imports';
import { isWholeExport } from '../../project/module-syntax';
import type { Project } from '../../project/project';
import { isRelative } from '../../project/resolver';
import { topLevelOf, withStarExports } from '../../project/top-level';
import { insertAt, removeKeyword, replace, type Edit } from '../../syntax/edits';
import { wrapped } from '../../syntax/expressions';
import { groupBy } from '../../syntax/group-by';
import { freeName, pascalCase } from '../../syntax/names';
import { memoize } from '../../syntax/memoize';
import { pathOf } from '../../syntax/parse';
import { folderOf, isInside } from '../../syntax/paths';
import { stringLiteral } from '../../syntax/style';
import { contains, findAll, isJavaScript, statementOf } from '../../syntax/tree';
import { ts } from '../../syntax/typescript';
import { removeDeclarations } from '../dismantling/removal';
import { addToList } from '../plain/exports';
import { endOfLeadingImports, insertImport, specifierFor } from '../writing/imports';
import { bindingsOnlyOf } from './bindings';
import type { ReferenceIndex } from './references';
import { styleOf } from './write-receiver';

/** Something that a module exports, or is about to. */
export interface Exported {
  home: ts.SourceFile;
  /** As it is exported; `=` for all of `module.exports`. */
  exportName: string;
  /** As its own file calls it. */
  name: string;
  declaration?: ts.Node;
}

/** Undefined if its module keeps it to itself. */
export function exportOf(declaration: ts.Node, name: string): Exported | undefined {
  const home = declaration.getSourceFile();
  const entry = exportsIn(home).find(
    ({ node }) =>
      contains(node, declaration) ||
      declarationOf(withoutFreeze(node)) === declaration ||
      declarationOf(node) === declaration.parent,
  );
  const isOwn =
    entry &&
    (entry.node === declaration ||
      !ts.isClassLike(declaration) ||
      !contains(entry.node, declaration) ||
      withoutFreeze(entry.node) === declaration);
  return isOwn
    ? { home, name, declaration, exportName: isWholeExport(wrapped(entry.node)) ? '=' : entry.name }
    : undefined;
}

/** What an imported name stands for, if it comes from the workspace. */
export function importedAs(project: Project, name: ts.Identifier): Exported | undefined {
  const { specifier, names = [] } = referenceOf(name) ?? {};
  const path = specifier && names.length === 1 && project.resolve(specifier, pathOf(name));
  const home = path && project.workspace.file(path) && project.syntaxOf(path);
  return home && home !== name.getSourceFile() ? { home, exportName: names[0]!, name: name.text } : undefined;
}

interface Wanted {
  file: ts.SourceFile;
  exported: Exported;
  local: string;
  /** The import that brings it already. */
  binding?: ts.NamedDeclaration;
  isValue: boolean;
}

/** Gives files the names that new code needs, and takes away those that only the code which goes has used. */
export class ImportEditor {
  private readonly wanted: Wanted[] = [];
  private readonly unused: ts.NamedDeclaration[];
  private readonly project: Project;

  constructor(
    private readonly index: ReferenceIndex,
    going: ts.Expression[],
    alsoUnused: ts.NamedDeclaration[] = [],
  ) {
    this.project = index.project;
    this.unused = [...new Set([...bindingsOnlyOf(going), ...alsoUnused])];
  }

  /** Ask for values before types, since a type may take the name of an import that goes. */
  nameIn(file: ts.SourceFile, exported: Exported, meaning: 'value' | 'type'): string {
    if (file === exported.home) return exported.name;
    const known = this.wanted.find(
      (entry) =>
        entry.file === file &&
        entry.exported.home === exported.home &&
        entry.exported.exportName === exported.exportName,
    );
    if (known) {
      known.isValue ||= meaning === 'value';
      return known.local;
    }
    const binding = this.bindingIn(file, exported);
    const isTaken = (name: string) =>
      this.wanted.some((other) => other.file === file && other.local === name) ||
      (topLevelOf(file).get(name) ?? []).some((other) => !this.unused.some((gone) => contains(other, gone)));
    const local =
      binding?.name!.getText() ?? freeName([exported.name, `Shared${pascalCase(exported.name)}`], isTaken);
    this.wanted.push({ file, exported, local, binding, isValue: meaning === 'value' });
    return local;
  }

  /** For JSDoc, which needs no import. */
  documentedTypeIn(file: ts.SourceFile, exported: Exported): string {
    if (file === exported.home || this.bindingIn(file, exported)) return this.nameIn(file, exported, 'value');
    const module = `import(${this.specifierIn(file, exported)})`;
    return exported.exportName === '=' ? module : `${module}.${exported.exportName}`;
  }

  edits(): Edit[] {
    const going = this.unused.filter((binding) => !this.wanted.some((entry) => entry.binding === binding));
    const replaced: ts.Node[] = [];
    const lines: Wanted[] = [];
    const added = this.wanted.flatMap((entry): Edit[] => {
      if (entry.binding) return this.adjust(entry, entry.binding);
      const { file, exported, local } = entry;
      const beside = findAll(
        file,
        ts.isImportSpecifier,
        (node) => !ts.isFunctionLike(node) && !ts.isClassLike(node),
      ).findLast(
        (specifier) =>
          !isWhole(exported) &&
          this.leadsTo(specifier, exported) &&
          !ts.isTypeOnlyImportDeclaration(specifier) &&
          !replaced.includes(specifier),
      );
      const text = local === exported.exportName ? local : `${exported.exportName} as ${local}`;
      const siblings = beside?.parent.elements ?? [];
      const [spare] = siblings.filter(
        (specifier) => going.includes(specifier) && !replaced.includes(specifier),
      );
      if (!beside || (!entry.isValue && prefersTypeImports(this.project, file))) {
        lines.push(entry);
        return [];
      }
      if (spare) replaced.push(spare);
      return [spare ? replace(spare, text) : addToList(beside, text)];
    });
    const removals = removeDeclarations(going.filter((binding) => !replaced.includes(binding)));
    const keyOf = (entry: Wanted) => {
      const { file, exported, isValue } = entry;
      const isType = !isValue && prefersTypeImports(this.project, file);
      return isWhole(exported) ? entry : [pathOf(file), pathOf(exported.home), isType].join('\0');
    };
    for (const entries of groupBy(lines, keyOf).values())
      added.push(
        insertImport(entries[0]!.file, this.lineFor(entries), endOfLeadingImports(entries[0]!.file)),
      );
    return [...added.map((edit) => outsideOf(removals, edit)), ...removals];
  }

  /** An import of a type that is now a value too, or of a value that is now only a type. */
  private adjust({ file, isValue }: Wanted, binding: ts.NamedDeclaration): Edit[] {
    const clause = ts.findAncestor(binding, ts.isImportClause);
    if (!clause) return [];
    const keyword = [binding, clause]
      .map((node) => node.getFirstToken()!)
      .find(({ kind }) => kind === ts.SyntaxKind.TypeKeyword);
    if (isValue) return keyword ? [removeKeyword(keyword)] : [];
    const isSole = findAll(clause, ts.isIdentifier).every((name) =>
      contains(ts.isImportClause(binding) ? binding.name! : binding, name),
    );
    return !keyword && isSole && this.unused.includes(binding) && prefersTypeImports(this.project, file)
      ? [insertAt(clause, clause.getStart(), 'type ')]
      : [];
  }

  private bindingIn(file: ts.SourceFile, exported: Exported): ts.NamedDeclaration | undefined {
    const followed = exported.declaration
      ? this.index.usesOf(exported.declaration).filter(({ kind }) => kind === 'binding')
      : [];
    const isIt = (binding: ts.NamedDeclaration) =>
      followed.some(({ node }) => node === binding.name) ||
      (this.leadsTo(binding, exported) &&
        (referenceOf(binding)!.names.join() || (ts.isNamespaceImport(binding) ? '*' : '=')) ===
          exported.exportName);
    return file.statements
      .filter(
        (statement) =>
          ts.isImportDeclaration(statement) ||
          ts.isVariableStatement(statement) ||
          ts.isImportEqualsDeclaration(statement),
      )
      .flatMap((statement) => findAll(statement, ts.isIdentifier, (node) => !ts.isExpression(node)))
      .flatMap((name) => (declarationOf(name)?.name === name ? declarationOf(name)! : []))
      .find((binding) => ts.isSourceFile(statementOf(binding).parent) && isIt(binding));
  }

  private leadsTo(binding: ts.Node, exported: Exported): boolean {
    const specifier = referenceOf(binding)?.specifier;
    const module = specifier === undefined ? undefined : this.project.resolve(specifier, pathOf(binding));
    return module !== undefined && this.modulesWith(exported).includes(module);
  }

  private modulesWith(exported: Exported): string[] {
    return [pathOf(exported.home), ...(isWhole(exported) ? [] : this.barrelsOf(exported.home))];
  }

  /** The modules that pass on all that one exports, and so a new export too. */
  private readonly barrelsOf = memoize((home: ts.SourceFile) => {
    const { project } = this;
    const modules = new Set([pathOf(home)]);
    for (const path of modules)
      for (const { file } of importersOf(project, path)) {
        const barrel = /\bexport\s*\*/.test(file.content().text ?? '') && project.syntaxOf(file.path);
        if (barrel && withStarExports(project, barrel).has(home)) modules.add(file.path);
      }
    return [...modules].slice(1);
  });

  /** One statement, for names from one module. */
  private lineFor(entries: Wanted[]): string {
    const { file, exported, local, isValue } = entries[0]!;
    const from = this.specifierIn(file, exported);
    const { semi } = styleOf(file);
    const list = (separator: string) => {
      const names = entries.map(({ exported: { exportName }, local }) =>
        local === exportName ? local : `${exportName}${separator} ${local}`,
      );
      const gap = /^(?:import|const) (?:type )?{\w/m.test(file.text) ? '' : ' ';
      return `{${gap}${names.join(', ')}${gap}}`;
    };
    if (isJavaScript(file) && !ts.isExternalModule(file))
      return `const ${exported.exportName === '=' ? local : list(':')} = require(${from})${semi}`;
    const kind = !isValue && prefersTypeImports(this.project, file) ? 'type ' : '';
    return `import ${kind}${isWhole(exported) ? local : list(' as')} from ${from}${semi}`;
  }

  /** The file's own way to the module, or else the alias or package name by which most files reach it. */
  private specifierIn(file: ts.SourceFile, exported: Exported): string {
    const { project } = this;
    const { home } = exported;
    // A file that imported the barrel of its own folder would close a cycle.
    const modules = this.modulesWith(exported).filter(
      (path) => path === pathOf(home) || !isInside(folderOf(path), pathOf(file)),
    );
    const written = modules.flatMap((path) => importersOf(project, path));
    const bare = written.filter(
      ({ specifier }) =>
        !isRelative(specifier) && modules.includes(project.resolve(specifier, pathOf(file)) ?? ''),
    );
    const isAbroad = project.packages.above(pathOf(file))[0] !== project.packages.above(pathOf(home))[0];
    const own = written.find((importer) => importer.file.path === pathOf(file));
    const usual = isAbroad || bare.length * 2 > written.length ? bare[0] : undefined;
    return stringLiteral(
      (own ?? usual)?.specifier ?? specifierFor(project, pathOf(home), pathOf(file)),
      styleOf(file),
    );
  }
}

function isWhole({ exportName }: Exported): boolean {
  return exportName === 'default' || exportName === '=';
}

function prefersTypeImports(project: Project, file: ts.SourceFile): boolean {
  return (
    /^import type /m.test(file.text) ||
    project.configs.of(pathOf(file))?.options.verbatimModuleSyntax === true
  );
}

/** A line that was to follow an import which goes takes that one's place. */
function outsideOf(removals: Edit[], edit: Edit): Edit {
  const around = removals.find(
    ({ file, start, end }) => file === edit.file && start <= edit.start && edit.start < end,
  );
  if (!around || around.start === edit.start) return edit;
  const { newline } = styleOf(edit.file);
  const hasBlankBelow = /\n\s*\n$/.test(edit.file.text.slice(around.start, around.end));
  return insertAt(edit.file, around.start, edit.text.trim() + newline.repeat(hasBlankBelow ? 2 : 1));
}
