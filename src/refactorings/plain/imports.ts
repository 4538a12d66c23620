import { endOfStatement, indentationOf, insertAt, replace, type Edit } from '../../syntax/edits';
import { specifierAround } from '../../project/module-syntax';
import { fileStyleOf, stringLiteral } from '../../syntax/style';
import { chainRootOf, isAccess, unwrap } from '../../syntax/expressions';
import { symbolAt } from '../../syntax/references';
import { statementOf } from '../../syntax/tree';
import { ts } from '../../syntax/typescript';
import { removeDeclarations } from '../dismantling/removal';
import { endOfLineAt } from '../writing/class-body';
import type { Subject } from '../../analysis/subject';
import { entryFor, importDirectly, type Names } from './direct-import';
import { addToList } from './exports';
import { moduleAt, type ReExporter } from './re-exports';
import type { Site } from './sites';

/** Brings the instance into the file of the sites, the way the class came, and drops what is `unused` now. */
export function importInstance(
  subject: Subject,
  sites: Site[],
  names: Names,
  unused: ts.Node[],
  { offers }: ReExporter,
): Edit[] {
  const bindings = [...new Set(sites.map(({ owner }) => owner && bindingOf(subject, owner)))];
  const usable = bindings
    .filter((binding) => binding !== undefined)
    .filter((binding) => offers(containerOf(subject, binding)))
    // A default import would add the instance to the list beside it, from which the class may be going.
    .sort((a, b) => Number(ts.isImportClause(a)) - Number(ts.isImportClause(b)));
  // One binding at the top serves the whole file; one inside a function serves only that.
  const atTop = usable.find(isAtTop);
  if (!atTop && usable.length < bindings.length)
    return [
      importDirectly(subject, sites[0]!.node, names),
      ...removeDeclarations(unused, { keepLoading: true }),
    ];

  // Unlike an import, a variable at the top may be empty when a function runs: too early, or in a cycle.
  const isImported = atTop && ts.isImportDeclaration(statementOf(atTop));
  const providers = usable.filter((binding) => binding === atTop || !(isImported || isAtTop(binding)));
  // `const C = lib.Config` becomes `const { config } = lib`, which still needs `lib`.
  const sources: (ts.Node | undefined)[] = providers
    .map((binding) => (ts.isBindingElement(binding) ? binding.parent.parent : binding))
    .filter(ts.isVariableDeclaration)
    .map(({ initializer }) => initializer && declarationAtRoot(subject, initializer));
  const needless = unused.filter((binding) => !sources.includes(binding));
  const replaced: ts.Node[] = providers.filter(
    (binding) => unused.includes(binding) && canBeReplaced(binding),
  );
  return [
    ...providers.map((binding) => provide(binding, names, replaced.includes(binding))),
    ...removeDeclarations(needless.filter((binding) => !replaced.includes(binding))),
  ];
}

function isAtTop(binding: ts.Node): boolean {
  return ts.isSourceFile(statementOf(binding).parent) && !ts.findAncestor(binding, ts.isFunctionLike);
}

/** The import or variable by which the class came into the file, behind any plain aliases. */
function bindingOf(subject: Subject, owner: ts.Expression): ts.Declaration | undefined {
  const declaration = declarationAtRoot(subject, owner);
  const aliased = declaration && ts.isVariableDeclaration(declaration) && declaration.initializer;
  if (aliased && ts.isIdentifier(unwrap(aliased))) return bindingOf(subject, aliased);
  return declaration?.getSourceFile() === owner.getSourceFile() ? declaration : undefined;
}

function declarationAtRoot({ checker }: Subject, expression: ts.Expression): ts.Declaration | undefined {
  const root = chainRootOf(expression);
  return ts.isIdentifier(root) ? symbolAt(checker, root)?.declarations?.[0] : undefined;
}

/** The module or namespace that a binding takes the class from. */
function containerOf(subject: Subject, binding: ts.Declaration): ts.Node | undefined {
  const { meanings, checker } = subject;
  const at = (source: ts.Expression) => moduleAt(subject, source) ?? meanings.of(source);
  if (specifierAround(binding) !== undefined) return moduleAt(subject, binding);
  if (ts.isVariableDeclaration(binding)) return binding.initializer && at(sourceOf(binding.initializer));
  if (!ts.isBindingElement(binding) || !ts.isObjectBindingPattern(binding.parent)) return undefined;
  const { initializer } = binding.parent.parent;
  return (
    (initializer && at(initializer)) ??
    checker.getTypeAtLocation(binding.parent).getSymbol()?.declarations?.find(ts.isSourceFile)
  );
}

/** The `require('a')` of `require('a').Config`, and of itself. */
function sourceOf(initializer: ts.Expression): ts.Expression {
  const value = unwrap(initializer);
  return isAccess(value) ? unwrap(value.expression) : value;
}

function canBeReplaced(binding: ts.Declaration): boolean {
  if (ts.isImportClause(binding)) return isOnlyDefault(binding);
  return !(ts.isNamespaceImport(binding) && binding.parent.name);
}

function isOnlyDefault({ namedBindings }: ts.ImportClause): boolean {
  return !namedBindings || (ts.isNamedImports(namedBindings) && namedBindings.elements.length === 0);
}

function provide(binding: ts.Declaration, names: Names, isReplaced: boolean): Edit {
  const inPlace = (node: ts.Node, text: string) => (isReplaced ? replace(node, text) : addToList(node, text));
  const [imported, taken] = [entryFor(names, 'import'), entryFor(names, 'pattern')];
  if (ts.isImportSpecifier(binding)) return inPlace(binding, imported);
  if (ts.isBindingElement(binding)) return inPlace(binding, taken);
  if (ts.isImportClause(binding)) {
    const { name, namedBindings } = binding;
    if (isOnlyDefault(binding))
      return replace(binding, `${isReplaced ? '' : `${name!.text}, `}{ ${imported} }`);
    const last = namedBindings && ts.isNamedImports(namedBindings) && namedBindings.elements.at(-1);
    if (last) return addToList(last, imported);
  }

  const statement = statementOf(binding);
  const file = statement.getSourceFile();
  const style = fileStyleOf(file);
  const source = ts.isVariableDeclaration(binding) ? sourceOf(binding.initializer!).getText() : undefined;
  if (source && isReplaced) return replace(binding, `{ ${taken} } = ${source}`);
  const line = source
    ? `const { ${taken} } = ${source}${style.semi}`
    : `import { ${imported} } from ${stringLiteral(specifierAround(binding)!, style)}${style.semi}`;
  if (isReplaced) return replace(statement, line);
  return insertAt(
    file,
    endOfLineAt(file.text, endOfStatement(statement)),
    style.newline + indentationOf(statement) + line,
  );
}
