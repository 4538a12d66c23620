import { staticMember, type ClassNode } from '../../syntax/classes';
import { variablesOf, boundNames } from '../../syntax/declarations';
import { chainRootOf, isAccess, isAssignment, isNullish, unwrap, type Write } from '../../syntax/expressions';
import { isReference, referencesIn } from '../../syntax/references';
import { selfCreationsIn, staticNameOf } from '../../syntax/self';
import { findAll, isOutsideFunctions } from '../../syntax/tree';
import { ts } from '../../syntax/typescript';
import { assignmentsBeside, variableBeside } from './neighbours';

export type Variable = ts.PropertyDeclaration | ts.VariableDeclaration;

/** Where a singleton keeps its instance: a static field, a variable beside the class, or a slot of the global object. */
export interface Store {
  kind: 'field' | 'variable' | 'global';
  /** Of the field or the variable. */
  name?: string;
  declaration?: Variable;
  /** As an expression in a static method. */
  text: string;
  /** The accessor's own variables that `text` needs. */
  locals: ts.VariableDeclaration[];
  /** The statements, beside the class or in a static block, that give it its first value. */
  initializations: ts.Statement[];
  /** The fields that hold a global slot's key and its object. */
  supports: ts.ClassElement[];
  matches: (node: ts.Node) => boolean;
}

/** The store that an expression stands for, if it outlives a call of the method that it is in. */
export function storeAt(node: ClassNode, expression: ts.Expression): Store | undefined {
  const target = unwrap(expression);
  const field = staticNameOf(node, target);
  if (field !== undefined) return { ...fieldStore(node, field), text: target.getText() };
  if (isAccess(target)) return globalStore(node, target);
  const variable = ts.isIdentifier(target) && !isLocal(target) && variableBeside(node, target.text);
  return variable ? variableStore(node, variable) : undefined;
}

export function fieldStore(node: ClassNode, name: string): Store {
  const member = staticMember(node, name);
  const matches = (other: ts.Node) => isAccess(other) && staticNameOf(node, other) === name;
  return {
    kind: 'field',
    name,
    declaration: member && ts.isPropertyDeclaration(member) ? member : undefined,
    text: `${node.name?.text ?? 'this'}.${name}`,
    locals: [],
    initializations: initializationsOf(node, name, matches),
    supports: [],
    matches,
  };
}

export function variableStore(node: ClassNode, declaration: ts.VariableDeclaration): Store {
  const name = declaration.name.getText();
  const matches = (other: ts.Node) => isReference(other) && other.text === name;
  const initializations = initializationsOf(node, name, matches);
  return {
    kind: 'variable',
    name,
    declaration,
    text: name,
    locals: [],
    initializations,
    supports: [],
    matches,
  };
}

const GLOBAL_OBJECTS = ['globalThis', 'window', 'global', 'self'];

function globalStore(node: ClassNode, target: ts.Expression): Store | undefined {
  const method = ts.findAncestor(target, ts.isFunctionLike);
  const names = referencesIn(target).map(({ text }) => text);
  const isNamed = ({ name }: ts.NamedDeclaration) => names.includes(name!.getText());
  if (!method || method.parameters.some(isNamed)) return undefined;

  const locals = findAll(method, ts.isVariableDeclaration).filter(isNamed);
  const supports = findAll(target, isAccess).flatMap(
    (access) => staticMember(node, staticNameOf(node, access) ?? '') ?? [],
  );
  const root = chainRootOf(target);
  const definitions = [root, ...locals, ...supports, variableBeside(node, root.getText()) ?? []].flat();
  if (!definitions.flatMap(referencesIn).some(({ text }) => GLOBAL_OBJECTS.includes(text))) return undefined;
  const text = target.getText();
  const matches = (other: ts.Node) => isAccess(other) && other.getText() === text;
  return { kind: 'global', text, locals, initializations: [], supports, matches };
}

/** Whether a name is a parameter or a variable of the class member that it is in. */
export function isLocal(name: ts.Identifier): boolean {
  const member = ts.findAncestor(name, ts.isClassElement);
  const declares = (part: ts.Node) =>
    (ts.isParameter(part) || ts.isVariableDeclaration(part)) && boundNames(part.name).includes(name.text);
  return member !== undefined && findAll(member, declares).length > 0;
}

function initializationsOf(node: ClassNode, name: string, matches: Store['matches']): ts.Statement[] {
  const inBlocks = node.members
    .filter(ts.isClassStaticBlockDeclaration)
    .flatMap((block) => findAll(block, isAssignment, isOutsideFunctions));
  return [...inBlocks, ...assignmentsBeside(node, name)]
    .filter(({ left }) => matches(unwrap(left)))
    .filter(({ right }) => isNullish(right) || selfCreationsIn(node, right.parent).length > 0)
    .map(({ parent }) => parent)
    .filter(ts.isExpressionStatement);
}

/** The `store = …` or `delete store` that a statement consists of. */
export function writeIn(statement: ts.Node, store: Store): Write | undefined {
  if (!ts.isExpressionStatement(statement)) return undefined;
  const { expression } = statement;
  if (ts.isDeleteExpression(expression))
    return store.matches(unwrap(expression.expression)) ? expression : undefined;
  return isAssignment(expression) && store.matches(unwrap(expression.left)) ? expression : undefined;
}

/** Whether a method does nothing but write the store. */
export function onlyWrites(
  { body }: ts.MethodDeclaration | ts.SetAccessorDeclaration,
  store: Store,
): boolean {
  const isLookup = (statement: ts.Statement) =>
    variablesOf([statement]).some(({ name }) =>
      store.locals.some((local) => local.name.getText() === name.getText()),
    );
  const [only, ...more] = body?.statements.filter((statement) => !isLookup(statement)) ?? [];
  return only !== undefined && more.length === 0 && writeIn(only, store) !== undefined;
}
