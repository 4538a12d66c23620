import { offsetsOfWord } from '../../syntax/names';
import { attachedSymbolOf } from '../../syntax/compiler-internals';
import { pathOf } from '../../syntax/parse';
import {
  commonJsExportName,
  importedSpecifier,
  interopArgument,
  isAlsoScript,
  isExportsObject,
  isWholeExport,
  requiredSpecifier,
} from '../module-syntax';
import { ownFilesOf } from '../program';
import type { Project } from '../project';
import { topLevelOf } from '../top-level';
import { declaredName } from '../../syntax/declarations';
import { accessedName, isAccess, isAssignment, isWrapper, passedThrough } from '../../syntax/expressions';
import { isReference } from '../../syntax/references';
import { nodeAt } from '../../syntax/tree';
import { ts } from '../../syntax/typescript';
import { commonJsValueOf, mergedExportsOf } from './commonjs';

export interface Meanings {
  /**
   * The declaration that a name or expression certainly stands for, through imports, re-exports and constant
   * aliases. A module's declaration is its file.
   */
  of(node: ts.Node): ts.Node | undefined;
  /** What a module or namespace exports, by the same rules. */
  exportsOf(container: ts.Node): ts.Node[];
  /** What `module.exports` or `export =` is set to. */
  wholeExportOf(module: ts.SourceFile): ts.Node | undefined;
}

export function createMeanings(project: Project, program: ts.Program): Meanings {
  const checker = program.getTypeChecker();
  const scripts = ownFilesOf(program).filter(isAlsoScript);
  const following = new Set<ts.Symbol>();

  function of(node: ts.Node): ts.Node | undefined {
    if (ts.isClassLike(node)) return node;
    if (isWrapper(node) || ts.isAwaitExpression(node)) return of(node.expression);
    if (isAssignment(node))
      return node.operatorToken.kind === ts.SyntaxKind.EqualsToken ? of(node.right) : undefined;
    const passed = passedThrough(node) ?? interopArgument(node);
    if (passed) return of(passed);
    const specifier = requiredSpecifier(node) ?? importedSpecifier(node);
    if (specifier !== undefined) return moduleOf(node, specifier);
    if (ts.isQualifiedName(node)) return of(node.right);
    if (isAccess(node)) {
      const file = node.getSourceFile();
      const whole = isExportsObject(node) ? exportOf(file, 'export=') : undefined;
      if (whole && ts.isClassLike(whole)) return whole;
      const container = isOwnExports(node.expression) ? file : of(node.expression);
      const name = ts.isPropertyAccessExpression(node) ? node.name : node.argumentExpression;
      const key = accessedName(node);
      return key === undefined
        ? undefined
        : (memberOf(container, key) ?? follow(checker.getSymbolAtLocation(name)));
    }
    if (!ts.isIdentifier(node) && !ts.isStringLiteralLike(node)) return undefined;
    const { parent } = node;
    if (ts.isShorthandPropertyAssignment(parent))
      return follow(checker.getShorthandAssignmentValueSymbol(parent));
    if (ts.isBindingElement(parent) && parent.propertyName === node) return propertyBoundBy(parent);
    const symbol = checker.getSymbolAtLocation(node);
    // In JavaScript, `A.b = …` gives an undeclared `A` a symbol.
    const isUndeclared = !symbol || symbol.declarations?.every(ts.isIdentifier);
    return follow((isUndeclared && inOtherScript(node)) || symbol);
  }

  function inOtherScript(name: ts.Identifier | ts.StringLiteralLike): ts.Symbol | undefined {
    const declarations = isReference(name)
      ? scripts.flatMap((file) => topLevelOf(file).get(name.text) ?? [])
      : [];
    const declared = (declarations[0] as ts.NamedDeclaration | undefined)?.name;
    return declared && checker.getSymbolAtLocation(declared);
  }

  /** The compiler gives `require` no type in a TypeScript file, so modules are looked up here. */
  function moduleOf(call: ts.Node, specifier: string): ts.Node | undefined {
    const path = project.resolve(specifier, pathOf(call));
    const file = ownFilesOf(program).find((candidate) => pathOf(candidate) === path);
    const whole = file && importedSpecifier(call) === undefined && exportOf(file, 'export=');
    return whole && (ts.isClassLike(whole) || ts.isSourceFile(whole)) ? whole : file;
  }

  function symbolOf(container: ts.Node): ts.Symbol | undefined {
    const symbol = attachedSymbolOf(container);
    return symbol && (ts.isSourceFile(container) || ts.isModuleDeclaration(container))
      ? checker.getMergedSymbol(symbol)
      : undefined;
  }

  function exportOf(container: ts.Node, name: string): ts.Node | undefined {
    return follow(symbolOf(container)?.exports?.get(name as ts.__String));
  }

  function memberOf(container: ts.Node | undefined, name: string, seen: ts.Node[] = []): ts.Node | undefined {
    const symbol = container && symbolOf(container);
    if (!container || seen.includes(container)) return undefined;
    const member = symbol && follow(checker.tryGetMemberInModuleExports(name, symbol));
    if (member) return member;
    const written = ts.isSourceFile(container) ? mergedExportsOf(container) : [];
    for (const value of written) {
      const entry = ts.isObjectLiteralExpression(value)
        ? value.properties.find((property) => declaredName(property) === name)
        : undefined;
      const held = entry && commonJsValueOf(entry);
      const found = held ? of(held) : memberOf(of(value), name, [...seen, container]);
      if (found) return found;
    }
    return name === 'default' ? exportOf(container, 'export=') : undefined;
  }

  function propertyBoundBy(element: ts.BindingElement): ts.Node | undefined {
    const { parent: pattern } = element;
    const name = declaredName({ name: element.propertyName ?? element.name } as ts.NamedDeclaration);
    if (!ts.isObjectBindingPattern(pattern) || name === undefined || element.dotDotDotToken) return undefined;
    const source = ts.isVariableDeclaration(pattern.parent) ? pattern.parent.initializer : undefined;
    return (
      memberOf(source && of(source), name) ?? follow(checker.getTypeAtLocation(pattern).getProperty(name))
    );
  }

  function follow(symbol: ts.Symbol | undefined): ts.Node | undefined {
    if (!symbol || following.has(symbol)) return undefined;
    following.add(symbol);
    try {
      const isAlias = (symbol.flags & ts.SymbolFlags.Alias) !== 0;
      // The checker sees through `require` too, but not through a barrel that merges modules.
      const [own] = symbol.declarations ?? [];
      const required =
        isAlias &&
        own &&
        (ts.isVariableDeclaration(own) || ts.isBindingElement(own)) &&
        aliasedBy(own, [own]);
      if (required && (ts.isClassLike(required) || ts.isSourceFile(required))) return required;
      const target = isAlias ? checker.getAliasedSymbol(symbol) : checker.getExportSymbolOfSymbol(symbol);
      const declarations = target.declarations ?? (isAlias ? symbol.declarations : undefined) ?? [];
      const declaration = declarations.find(ts.isClassLike) ?? target.valueDeclaration ?? declarations[0];
      return declaration && (aliasedBy(declaration, declarations) ?? declaration);
    } finally {
      following.delete(symbol);
    }
  }

  /** Only classes and modules are followed: a constant that holds anything else is a declaration in its own right. */
  function aliasedBy(declaration: ts.Node, all: ts.Node[]): ts.Node | undefined {
    if (ts.isBindingElement(declaration) && !isReassigned(declaration)) {
      return propertyBoundBy(declaration) ?? moduleHeldBy(declaration);
    }
    if (ts.isParameter(declaration)) return declaration.type ? undefined : moduleHeldBy(declaration);
    if (ts.isVariableDeclaration(declaration)) {
      return declaration.initializer && !declaration.type && !isReassigned(declaration)
        ? of(declaration.initializer)
        : undefined;
    }
    if (ts.isExportAssignment(declaration)) return of(declaration.expression);
    // Compiled CommonJS first sets each export to `void 0`.
    const values = all.map(commonJsValueOf).filter((value) => value && !ts.isVoidExpression(value));
    return values.length === 1 ? of(values[0]!) : undefined;
  }

  function moduleHeldBy(declaration: ts.ParameterDeclaration | ts.BindingElement): ts.Node | undefined {
    return checker.getTypeAtLocation(declaration.name).getSymbol()?.declarations?.find(ts.isSourceFile);
  }

  function isReassigned(declaration: ts.VariableDeclaration | ts.BindingElement): boolean {
    if (ts.getCombinedNodeFlags(declaration) & ts.NodeFlags.Const) return false;
    const file = declaration.getSourceFile();
    const symbol = checker.getSymbolAtLocation(declaration.name);
    if ((symbol?.declarations?.filter(ts.isVariableDeclaration).length ?? 0) > 1) return true;
    return [...offsetsOfWord(file.text, declaredName(declaration) ?? '')].some((offset) => {
      const name = nodeAt(file, offset);
      const assignment = ts.findAncestor(name, (node) =>
        ts.isStatement(node) || isAccess(node) ? 'quit' : isAssignment(node),
      );
      if (!assignment || !isAssignment(assignment) || name.end > assignment.left.end) return false;
      // What a compiler writes for a decorated class: `A = __decorate([…], A)`.
      if (/^(?:[\w$]+ = )*__decorate/.test(assignment.right.getText())) return false;
      return ts.isShorthandPropertyAssignment(name.parent) || checker.getSymbolAtLocation(name) === symbol;
    });
  }

  function exportsOf(container: ts.Node): ts.Node[] {
    const symbol = symbolOf(container);
    if (!symbol) return [];
    const whole = symbol.exports?.get(ts.InternalSymbolName.ExportEquals);
    const properties = whole ? [whole, ...checker.getTypeOfSymbol(whole).getProperties()] : [];
    return [...checker.getExportsOfModule(symbol), ...properties].flatMap((member) => follow(member) ?? []);
  }

  return { of, exportsOf, wholeExportOf: (module) => exportOf(module, 'export=') };
}

/** `module.exports`, or the `this` of `exports.f = function () { … }`. The checker knows a bare `exports` itself. */
function isOwnExports(node: ts.Node): boolean {
  if (node.kind !== ts.SyntaxKind.ThisKeyword) return isAccess(node) && isExportsObject(node);
  const owner = ts.findAncestor(
    node,
    (part) => ts.isClassLike(part) || (ts.isFunctionLike(part) && !ts.isArrowFunction(part)),
  );
  return (
    !!owner &&
    ts.isFunctionExpression(owner) &&
    !isWholeExport(owner) &&
    commonJsExportName(owner) !== undefined
  );
}
