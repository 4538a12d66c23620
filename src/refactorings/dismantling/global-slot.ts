// A slot of the global object can be read from any file, with no import to follow.
import { replace } from '../../syntax/edits';
import { accessedName, isAccess, unwrap } from '../../syntax/expressions';
import { offsetsOfWord } from '../../syntax/names';
import { spanOf } from '../../syntax/parse';
import { isInType, isReference } from '../../syntax/references';
import { applyEdits } from '../../syntax/text-edits';
import { findAll, nodeAt } from '../../syntax/tree';
import { ts } from '../../syntax/typescript';
import type { Subject } from '../../analysis/subject';
import type { Store } from '../../patterns/parts/store';
import { accessOf } from '../../patterns/syntax/accesses';
import { declarationOf, valuesOf } from '../../patterns/syntax/bindings';

/** Where code names a global store in a way that the class's own file does not, or in another file. */
export function foreignUsesOf({ project, node }: Subject, store: Store): ts.Node[] {
  if (store.kind !== 'global') return [];
  const keys = [...new Set([store.slot.name, ...symbolKeysOf(store)])];
  return [...project.workspace.files()].flatMap((file) => {
    project.checkpoint();
    const text = file.kind === 'declaration' || file.kind === 'manifest' ? '' : (file.content().text ?? '');
    const found = keys.flatMap((key) => [...offsetsOfWord(text, key)].map((offset) => ({ key, offset })));
    const tree = found.length > 0 && project.syntaxOf(file.path);
    if (!tree) return [];
    const isOwn = (use: ts.Node) =>
      tree === node.getSourceFile() && (store.matches(use) || ts.isStringLiteralLike(use));
    return found
      .flatMap(({ key, offset }) => globalNamedBy(nodeAt(tree, offset), key) ?? [])
      .filter((use) => !isOwn(use));
  });
}

/** The `'a'` of the `Symbol.for('a')` under which the instance is kept. */
function symbolKeysOf({ target, supports }: Store): string[] {
  const key = target && ts.isElementAccessExpression(target) ? target.argumentExpression : undefined;
  const declaration = key && declarationOf(key);
  return [key?.parent ?? [], declaration ? valuesOf(declaration).map(({ parent }) => parent) : [], supports]
    .flat()
    .flatMap((code) => findAll(code, ts.isStringLiteralLike))
    .filter(({ parent }) => ts.isCallExpression(parent))
    .map(({ text }) => text);
}

function globalNamedBy(name: ts.Node, key: string): ts.Node | undefined {
  if (!(ts.isIdentifier(name) || ts.isStringLiteralLike(name)) || name.text !== key || isInType(name))
    return undefined;
  const { parent } = name;
  if (isAccess(parent) && parent.expression !== name)
    return accessOf(parent)?.slot.kind === 'global' ? parent : undefined;
  if (ts.isBindingElement(parent))
    return ts.isVariableDeclaration(parent.parent.parent) && isGlobal(parent.parent.parent.initializer)
      ? name
      : undefined;
  if (ts.isIdentifier(name)) return isReference(name) && isUndeclared(name) ? name : undefined;
  return ts.isCallExpression(parent) && /^(?:Symbol\.for|Reflect\.\w+)$/.test(parent.expression.getText())
    ? name
    : undefined;
}

function isGlobal(value: ts.Expression | undefined): boolean {
  return value !== undefined && /^(?:globalThis|window|global|self)$/.test(unwrap(value).getText());
}

function isUndeclared(name: ts.Identifier): boolean {
  const declaration = declarationOf(name);
  return !declaration || (ts.getCombinedModifierFlags(declaration) & ts.ModifierFlags.Ambient) !== 0;
}

/** The store as an expression outside the class, where the accessor's variables and the class's fields are gone. */
export function slotOutsideClass({ target, locals, supports }: Store): string {
  const valueOf = (part: ts.Node) => {
    const field = supports.find(({ name }) => isAccess(part) && name?.getText() === accessedName(part));
    const variable = locals.find((local) => isReference(part) && declarationOf(part) === local);
    return (field && ts.isPropertyDeclaration(field) ? field : variable)?.initializer;
  };
  const edits = findAll(target!, (part) => valueOf(part) !== undefined).map((part) => {
    const value = valueOf(part)!;
    const isObject = isAccess(part.parent) && part.parent.expression === part;
    return replace(
      part,
      isObject && !ts.isLeftHandSideExpression(value) ? `(${value.getText()})` : value.getText(),
    );
  });
  return applyEdits(target!.getSourceFile().text, edits, spanOf(target!));
}
