import { constructorOf, staticMember, visibilityOf, type ClassNode } from '../../source/classes';
import { hasWord } from '../../source/names';
import {
  accessedName,
  contains,
  declaredName,
  findAll,
  isAccess,
  isAssignment,
  isReference,
  isStatic,
  rebindsThis,
  unwrap,
  wrapped,
} from '../../source/syntax';
import { ts } from '../../source/typescript';
import type { SingletonForm } from '../model';
import { creationsIn, isSelf } from './existing-pattern';

/** The parts of a singleton, generated or hand-written, as its own file's syntax shows them. */
export interface ExistingSingleton {
  form: SingletonForm;
  /** The static method or getter that hands it out. Without one, callers read the field. */
  accessor: ts.MethodDeclaration | ts.GetAccessorDeclaration | undefined;
  creation: ts.NewExpression;
  store: Store;
  /** `setInstance` and `resetInstance`, under any name: static methods that do nothing but write the store. */
  seam: ts.ClassElement[];
}

export interface Store {
  /** The static field's name. Undefined for a module variable or a slot of the global object. */
  field: string | undefined;
  /** As an expression inside the class. */
  text: string;
  /** What declares it, and for a global slot its key and its holder. */
  declarations: (ts.ClassElement | ts.Statement)[];
  matches(node: ts.Node): boolean;
}

export function existingSingletonOf(node: ClassNode): ExistingSingleton | undefined {
  const methods = node.members
    .filter((member) => ts.isMethodDeclaration(member) || ts.isGetAccessor(member))
    .filter((member) => isStatic(member) && member.body);
  const found =
    madeUpFront(node, methods) ??
    methods.map((method) => madeOnRequest(node, method)).find((candidate) => candidate);
  if (!found) return undefined;
  const onlyWrites = ({ body }: ts.FunctionLikeDeclaration) =>
    body !== undefined &&
    ts.isBlock(body) &&
    body.statements.length === 1 &&
    writes(body.statements[0]!, found.store);
  const seam = node.members.filter(
    (member) =>
      (ts.isMethodDeclaration(member) || ts.isSetAccessor(member)) && isStatic(member) && onlyWrites(member),
  );
  return { ...found, seam };
}

type Accessor = NonNullable<ExistingSingleton['accessor']>;
type Parts = Omit<ExistingSingleton, 'seam'>;

function madeUpFront(node: ClassNode, methods: Accessor[]): Parts | undefined {
  const siblings = statementsAround(node).filter(ts.isExpressionStatement);
  const sites = [
    ...node.members.filter((member) => isStatic(member) && !ts.isFunctionLike(member)),
    ...siblings,
  ];
  const creations = sites.flatMap((site) =>
    creationsIn(node, site).filter(
      (call) => !contains(site, ts.findAncestor(call, ts.isFunctionLike) ?? node.getSourceFile()),
    ),
  );
  const stored = creations.flatMap((creation) => {
    const { parent } = wrapped(creation);
    const field = ts.isPropertyDeclaration(parent)
      ? declaredName(parent)
      : isAssignment(parent)
        ? staticNameOf(node, parent.left)
        : undefined;
    return field === undefined ? [] : [{ creation, store: fieldStore(node, field) }];
  });
  const [only] = stored;
  if (!only || stored.length > 1) return undefined;
  const accessor = methods.find(
    ({ body }) => body?.statements.length === 1 && returned(body).some((value) => only.store.matches(value)),
  );
  const constructor = constructorOf(node);
  // One constant of the class's own type, such as `Vector.ZERO`, makes no singleton.
  const isMeant =
    accessor ??
    ((constructor && visibilityOf(constructor) !== 'public') ||
      /instance|singleton|shared/i.test(only.store.field!));
  return isMeant ? { ...only, accessor, form: 'eager' } : undefined;
}

function madeOnRequest(node: ClassNode, accessor: Accessor): Parts | undefined {
  const body = accessor.body!;
  const helpers = findAll(body, ts.isCallExpression).flatMap(
    ({ expression }) => staticMember(node, staticNameOf(node, expression) ?? '') ?? [],
  );
  const [creation, ...others] = [
    body,
    ...helpers.filter((helper) => visibilityOf(helper) === 'private'),
  ].flatMap((code) => creationsIn(node, code));
  if (!creation || others.length > 0 || returned(body).length === 0) return undefined;
  const holders = findAll(body, ts.isVariableDeclaration)
    .filter((local) => contains(local, creation))
    .map((local) => local.name.getText());
  const carries = (value: ts.Expression) =>
    contains(value, creation) ||
    helpers.some(
      (helper) => contains(helper, creation) && hasWord(value.getText(), helper.name!.getText()),
    ) ||
    holders.some((holder) => hasWord(value.getText(), holder));
  for (const { left, right } of findAll(body, isAssignment, (inner) => !ts.isFunctionLike(inner)).filter(
    (assignment) => carries(assignment.right),
  )) {
    const store = storeAt(node, accessor, unwrap(left));
    if (!store) continue;
    const isAsync =
      ts.getCombinedModifierFlags(accessor) & ts.ModifierFlags.Async ||
      /^Promise\b/.test((accessor.type ?? ts.getJSDocReturnType(accessor))?.getText() ?? '') ||
      /\.then\(/.test(right.getText());
    const isGlobal = store.field === undefined && isAccess(unwrap(left));
    return { accessor, creation, store, form: isAsync ? 'async' : isGlobal ? 'global' : 'lazy' };
  }
  return undefined;
}

function storeAt(node: ClassNode, accessor: Accessor, target: ts.Expression): Store | undefined {
  const field = staticNameOf(node, target);
  if (field !== undefined) return fieldStore(node, field);
  const text = target.getText();
  const names = [target, ...findAll(target, () => true)].filter(isReference).map((name) => name.text);
  const locals = findAll(
    accessor,
    (inner) => ts.isParameter(inner) || ts.isVariableDeclaration(inner),
  ) as ts.VariableDeclaration[];
  const used = locals.filter((local) => names.includes(local.name.getText()));
  const variables = statementsAround(node)
    .filter(ts.isVariableStatement)
    .filter(
      ({ declarationList: { declarations } }) =>
        declarations.length === 1 && names.includes(declarations[0]!.name.getText()),
    );
  const matches = (other: ts.Node) =>
    other.kind === target.kind && other.getText() === text && (!ts.isIdentifier(other) || isReference(other));
  if (ts.isIdentifier(target))
    return used.length === 0 && variables.length > 0
      ? { field, text, declarations: variables, matches }
      : undefined;

  const fields = findAll(target, isAccess).flatMap(
    (access) => staticMember(node, staticNameOf(node, access) ?? '') ?? [],
  );
  const isGlobal = [target, ...used, ...variables, ...fields].some((part) =>
    /\b(?:globalThis|window|global|self)\b/.test(part.getText()),
  );
  return isGlobal && !used.some(ts.isParameter)
    ? { field, text, declarations: [...fields, ...variables], matches }
    : undefined;
}

function fieldStore(node: ClassNode, field: string): Store {
  const member = staticMember(node, field);
  const setUp = statementsAround(node).filter(
    (statement) =>
      ts.isExpressionStatement(statement) &&
      isAssignment(statement.expression) &&
      staticNameOf(node, statement.expression.left) === field,
  );
  const matches = (other: ts.Node) =>
    isAccess(other) &&
    staticNameOf(node, other) === field &&
    (!/^this\b/.test(other.getText()) || isInStatic(other));
  const block = node.members
    .filter(ts.isClassStaticBlockDeclaration)
    .filter((candidate) => findAll(candidate, isAssignment).some(({ left }) => matches(left)));
  return {
    field,
    text: `${node.name?.text ?? 'this'}.${field}`,
    declarations: [...(member ? [member] : []), ...block, ...setUp],
    matches,
  };
}

/** Whether `this` at a node means the class. */
export function isInStatic(node: ts.Node): boolean {
  const owner = ts.findAncestor(node, (ancestor) => rebindsThis(ancestor) || ts.isClassElement(ancestor));
  return owner !== undefined && isStatic(owner);
}

function staticNameOf(node: ClassNode, expression: ts.Expression): string | undefined {
  const access = unwrap(expression);
  return isAccess(access) && isSelf(node, access.expression) ? accessedName(access) : undefined;
}

function returned(body: ts.Node): ts.Expression[] {
  return findAll(body, ts.isReturnStatement, (inner) => !ts.isFunctionLike(inner)).flatMap(
    ({ expression }) => (expression ? [unwrap(expression)] : []),
  );
}

/** `store = …` or `delete store`, as a statement. */
export function writes(statement: ts.Statement, store: Store): boolean {
  if (!ts.isExpressionStatement(statement)) return false;
  const { expression } = statement;
  const target = isAssignment(expression)
    ? expression.left
    : ts.isDeleteExpression(expression)
      ? expression.expression
      : undefined;
  return target !== undefined && store.matches(unwrap(target));
}

/** The statement that holds the class. */
export function statementOf(node: ClassNode): ts.Statement {
  return ts.findAncestor(node, (ancestor) => 'statements' in ancestor.parent) as ts.Statement;
}

export function statementsAround(node: ClassNode): readonly ts.Statement[] {
  return (statementOf(node).parent as ts.Block).statements;
}
