// Gives each user that receives the instance a parameter and, where it needs one, a field.
import { proxyMakerAround } from '../../analysis/proxies';
import { declarationOf } from '../../patterns/syntax/bindings';
import { lastName } from '../../patterns/syntax/nodes';
import { constructorOf, type ClassNode } from '../../syntax/classes';
import { declaredName } from '../../syntax/declarations';
import { accessedName, asThisAccess, isAccess } from '../../syntax/expressions';
import { memoize } from '../../syntax/memoize';
import { camelCase, freeName, pascalCase } from '../../syntax/names';
import { refuse } from '../../syntax/notes';
import { classStyleOf } from '../../syntax/style';
import { contains, findAll, isJavaScript } from '../../syntax/tree';
import { ts } from '../../syntax/typescript';
import { constantHolding, isVariableName, rootOf } from './bindings';
import {
  holdingFieldOf,
  isClassUser,
  needsOutsideConstructor,
  type ClassUser,
  type HoldingField,
} from './class-facts';
import { listingOf } from './listed-properties';
import type { ReferenceIndex } from './references';
import type { Survey } from './survey';
import { injectedParameterOf, signatureOf, userAnchorOf, type User } from './users';

export interface Receiver extends User {
  /** The parameter's name. */
  parameter: string;
  field?: Field;
  /** For a late receiver: the getter that its code reads in place of the field. */
  getter?: string;
  /** The receiver that its `super` call reaches, whose field it uses. */
  base?: Receiver;
  /** The `const config = Config.getInstance()` that the parameter takes the place of. */
  dropped: ts.VariableStatement[];
}

interface Field {
  name: string;
  /** Set if the class has it already. */
  held?: HoldingField;
  /** A subclass reads it too. */
  isInherited: boolean;
}

export interface Naming {
  /** What the request asks for. */
  name?: string;
  /** Names that mean something else in a user's file, and that its parameter must not hide. */
  reserved(user: User): string[];
}

export function receiversOf(survey: Survey, users: User[], naming: Naming): Receiver[] {
  const { index } = survey.graph;
  const byNode = new Map(users.map((user) => [user.node as ts.Node, user]));
  const baseOf = (user: User) => (isClassUser(user) ? injectedBaseOf(index, user.node, byNode) : undefined);
  const needsField = (user: User): boolean =>
    isClassUser(user) && (needsOutsideConstructor(user).length > 0 || heirsOf(user).some(needsField));
  const heirsOf = (user: User) => users.filter((other) => bases.get(other) === user);
  const bases = new Map(users.map((user) => [user, baseOf(user)]));

  const receiverOf: (user: User) => Receiver = memoize((user: User) => {
    const inherited = bases.get(user);
    const base = inherited && receiverOf(inherited);
    const held = isClassUser(user) && !base?.field ? holdingFieldOf(user) : undefined;
    const isNewField = !held && !base?.field && needsField(user);
    const named = parameterNameFor(survey, user, naming, held ?? base?.field, isNewField);
    const getter = base?.getter ?? (user.isLate ? named : undefined);
    const parameter = getter && !base ? `injected${pascalCase(getter)}` : named;
    const isInherited = heirsOf(user).some(needsField);
    const name =
      held?.name ??
      (isNewField && hidesByHash(index, user as ClassUser, isInherited && !getter)
        ? `#${parameter}`
        : parameter);
    const field = base?.field ?? (held || isNewField ? { name, held, isInherited } : undefined);
    return {
      ...user,
      parameter,
      field,
      getter,
      base,
      dropped: (getter ? [] : localsOf(user))
        .filter((local) => local.name.getText() === parameter)
        .map(({ parent }) => parent.parent as ts.VariableStatement),
    };
  });
  return users.map(receiverOf);
}

/** The nearest ancestor that receives the instance, unless a constructor that does not stands between. */
export function injectedBaseOf(
  index: ReferenceIndex,
  node: ClassNode,
  users: Map<ts.Node, User>,
): User | undefined {
  return users.get(index.basesOf(node).find((base) => users.has(base) || constructorOf(base))!);
}

function hidesByHash(index: ReferenceIndex, { node }: ClassUser, isInherited: boolean): boolean {
  const isHabit = isJavaScript(node)
    ? node.members.some(({ name }) => name && ts.isPrivateIdentifier(name))
    : classStyleOf(node).hashPrivate;
  const references = index.referencesOf(node)!;
  if (isInherited || proxyMakerAround(index.project, references.traced)) return false;
  // `Object.assign(this, options)` could overwrite a property, and only types rule that out.
  const takesAnyKey = isJavaScript(node) && /\bObject\.assign\(this\b/.test(node.getText());
  return isHabit || takesAnyKey || listingOf(node, references) !== undefined;
}

/** The constants, where the parameter is in scope, that hold the instance and say nothing more. */
function localsOf({ node, reads }: User): ts.VariableDeclaration[] {
  const signature = signatureOf(node);
  return reads.flatMap(
    (read) => (signature && contains(signature, read.node) && constantHolding(read.node)) || [],
  );
}

function parameterNameFor(
  { shared, graph }: Survey,
  user: User,
  naming: Naming,
  field: { name: string } | undefined,
  isNewField: boolean,
): string {
  const injected = injectedParameterOf(user);
  if (injected) return injected.name.getText();
  const taken = new Set([
    ...(user.isLate ? [] : [...naming.reserved(user), ...variableNamesIn(user)]),
    ...(isNewField ? memberNamesOf(graph.index, user.node as ClassNode) : []),
  ]);
  const own = field?.name.replace(/^#/, '');
  if (naming.name !== undefined && own === undefined && taken.has(naming.name))
    refuse(
      userAnchorOf(user.node),
      'name-clash',
      `${user.name} already uses the name ${naming.name}. Choose another.`,
    );
  const [local] = isNewField ? [] : localsOf(user);
  const [variable] = user.reads.filter(({ node }) => ts.isIdentifier(node));
  const noun = camelCase(
    (importAliasIn(user, shared.name) ?? shared.name).replace(/^(?:get|use)(?=\p{Lu})/u, ''),
  );
  const usual =
    variable && !/^(?:default|instance$)/i.test(lastName(variable.node))
      ? camelCase(pascalCase(lastName(variable.node).replace(/^[A-Z_]+$/, noun)))
      : noun;
  const wishes = [own, naming.name, local?.name.getText(), usual, noun, `injected${pascalCase(usual)}`];
  return freeName(
    wishes.filter((wish) => wish !== undefined),
    (name) => taken.has(name),
  );
}

/** After `import { Route as K8sRoute }`, that is what the file calls the singleton. */
function importAliasIn({ reads }: User, name: string): string | undefined {
  return reads
    .map(({ node }) => declarationOf(rootOf(node)))
    .filter((binding) => binding !== undefined && ts.isImportSpecifier(binding))
    .find(({ propertyName }) => propertyName?.text === name)?.name.text;
}

/** The names that a new parameter would hide, or be hidden by. */
function variableNamesIn(user: User): string[] {
  const { node, reads } = user;
  const scopes = ts.isClassLike(node)
    ? node.members.filter((member) => ts.isConstructorDeclaration(member) || ts.isPropertyDeclaration(member))
    : [node];
  const locals: ts.Node[] = localsOf(user);
  // What a field's initializer declares for itself is out of the constructor's sight.
  const isOwnTo = (scope: ts.Node, name: ts.Identifier) =>
    ts.isPropertyDeclaration(scope) && contains(scope, declarationOf(name) ?? node);
  return scopes
    .flatMap((scope) =>
      findAll(scope, isVariableName, (inner) => !ts.isTypeNode(inner)).filter(
        (name) => !isOwnTo(scope, name),
      ),
    )
    .filter((name) => name !== node.name && !locals.includes(declarationOf(name)!))
    .filter((name) => !reads.some((read) => contains(read.node, name)))
    .map(({ text }) => text);
}

function memberNamesOf(index: ReferenceIndex, node: ClassNode): string[] {
  const { checker } = index.referencesOf(node)!;
  const classes = [...index.basesOf(node), ...index.familyOf(node)];
  const names = classes.flatMap((related) => [
    ...[
      ...related.members,
      ...(constructorOf(related)?.parameters.filter((parameter) =>
        ts.isParameterPropertyDeclaration(parameter, parameter.parent),
      ) ?? []),
    ].map(declaredName),
    ...findAll(related, isAccess).filter(asThisAccess).map(accessedName),
  ]);
  const inherited = checker
    .getTypeAtLocation(node)
    .getProperties()
    .map(({ name }) => name);
  return [...names, ...inherited].flatMap((name) => name?.replace(/^#/, '') ?? []);
}
