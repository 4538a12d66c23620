// The uses of a static field that are not written `A.field`, so that no compile would tell of them.
import type { Place } from '../../syntax/model';
import { hasWord, offsetsOfWord } from '../../syntax/names';
import { placeOf } from '../../syntax/parse';
import { placeIn } from '../../syntax/positions';
import type { Project } from '../../project/project';
import { isAccess, wrapped, unwrap } from '../../syntax/expressions';
import { contains, findAll } from '../../syntax/tree';
import { ts } from '../../syntax/typescript';
import { declarationOf, valuesOf } from '../../patterns/syntax/bindings';
import { classOf } from '../../patterns/syntax/classes';
import { isThisValue, lastName, methodCallOf } from '../../patterns/syntax/nodes';

/** Where the field may be reached by `object.constructor`, or be named by a string or a destructuring. */
export function hiddenFieldUses(
  project: Project,
  owner: ts.Node,
  member: string,
  mentions: ts.Node[],
): Place[] {
  const places = mentions.filter((node) => isReflectedOn(node, member)).map(placeOf);
  for (const file of project.workspace.files()) {
    project.checkpoint();
    const { text = '' } = file.kind === 'manifest' ? {} : file.content();
    if (!hasWord(text, member) || !hasWord(text, 'constructor')) continue;
    const tree = file.kind === 'markup' ? undefined : project.syntaxOf(file.path);
    const uses = (tree ? findAll(tree, isRead) : []).filter((read) => {
      const object = isAccess(read) ? read.expression : read.parent.parent.initializer;
      const name = isAccess(read) ? read : (read.propertyName ?? read.name);
      const isRenamed = isAccess(read) && contains(owner, read) && classOf(read.expression) === owner;
      return lastName(name) === member && !isRenamed && object !== undefined && mayBeClass(object, owner);
    });
    places.push(...uses.map(placeOf));
    if (uses.length > 0 || (file.kind !== 'markup' && file.kind !== 'component')) continue;
    const words = `constructor.${member}`;
    for (const start of offsetsOfWord(text, words))
      if (!(tree && contains(tree, owner)))
        places.push(placeIn(file.path, text, { start, end: start + words.length }));
  }
  return places;
}

function isRead(
  node: ts.Node,
): node is ts.PropertyAccessExpression | ts.ElementAccessExpression | ts.BindingElement {
  return isAccess(node) || ts.isBindingElement(node);
}

/** The `constructor` of any object but another class's own. */
function mayBeClass(expression: ts.Node, owner: ts.Node): boolean {
  const declaration = declarationOf(expression);
  return (declaration ? valuesOf(declaration) : [expression]).some((value) => {
    const node = unwrap(value);
    if (!isAccess(node) || lastName(node) !== 'constructor') return false;
    return !isThisValue(node.expression) || (classOf(node) ?? owner) === owner;
  });
}

/** `'field' in A`, `A.hasOwnProperty('field')`, `Object.assign(this, …)` or `const { field } = this`. */
function isReflectedOn(mention: ts.Node, member: string): boolean {
  const { parent } = wrapped(mention);
  const isName = (node: ts.Node) => ts.isStringLiteralLike(node) && node.text === member;
  if (ts.isBinaryExpression(parent))
    return parent.operatorToken.kind === ts.SyntaxKind.InKeyword && isName(parent.left);
  if (ts.isCallExpression(parent))
    return parent.arguments.some(isName) || (isThisValue(mention) && lastName(parent.expression) !== 'bind');
  if (ts.isVariableDeclaration(parent) && ts.isObjectBindingPattern(parent.name))
    return parent.name.elements.some(({ name, propertyName }) => lastName(propertyName ?? name) === member);
  const call = isAccess(parent) ? methodCallOf(parent.parent) : undefined;
  return call?.method === 'hasOwnProperty' && call.args.some(isName);
}
