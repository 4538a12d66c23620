import { instanceFields } from '../../analysis/lineage';
import { declarationOf } from '../../patterns/syntax/bindings';
import { isStrictAbout } from '../../project/compiler-options';
import { baseOf, constructorOf, superCallsIn } from '../../syntax/classes';
import { boundNames, declaredName, modifierOf } from '../../syntax/declarations';
import { replace, replaceSpan, type Edit } from '../../syntax/edits';
import { asThisAccess, isPlainAssignment } from '../../syntax/expressions';
import { isPlainName } from '../../syntax/names';
import { pathOf, spanOf } from '../../syntax/parse';
import { referencesIn } from '../../syntax/references';
import { classStyleOf } from '../../syntax/style';
import { applyEdits } from '../../syntax/text-edits';
import { contains, findAll, isJavaScript } from '../../syntax/tree';
import { ts } from '../../syntax/typescript';
import { commentsAbove, editMembers, methodAnchorOf, type Block } from '../writing/class-body';
import { docs, indented } from '../writing/members';
import { orElse } from '../writing/operators';
import { fieldsToDefer, holdingFieldOf, needsOutsideConstructor, type ClassUser } from './class-facts';
import { inheritedParametersOf } from './forwarding';
import type { Reason } from './reasons';
import type { Receiver } from './receivers';
import type { Survey } from './survey';
import { injectedParameterOf } from './users';
import { positionIn, type Wiring } from './wiring';
import {
  declareParameter,
  needsParameterTag,
  parameterTag,
  parameterText,
  prependTo,
} from './write-receiver';

type ClassReceiver = Receiver & ClassUser;

/**
 * Gives a class its parameter and its field. `inner` are the edits to its reads and calls, and come back with the
 * rest: those in a field's initializer move with it.
 */
export function writeClass(survey: Survey, receiver: ClassReceiver, wiring: Wiring, inner: Edit[]): Edit[] {
  const { node, base, parameter } = receiver;
  const constructor = constructorOf(node);
  if (base && !constructor) return inner;
  const style = classStyleOf(node);
  const field = base?.field ? undefined : receiver.field;
  const definition = field?.held?.definition;
  const adopted = definition && ts.isPropertyDeclaration(definition) ? definition : undefined;
  const isNew = field !== undefined && (!definition || adopted !== undefined);
  const isProperty = isNew && field.name === parameter && takesParameterProperty(survey, receiver, adopted);
  const deferred = isNew ? deferredFieldsOf(survey, receiver, isProperty) : [];

  const visibility = field?.isInherited ? 'protected' : 'private';
  const written =
    adopted && ts.getModifiers(adopted)?.map((modifier) => modifier.getText().replace('private', visibility));
  const fieldVisibility = receiver.getter ? 'private' : visibility;
  const modifiers = (
    adopted
      ? (written ?? ['public'])
      : [...(field?.name.startsWith('#') ? [] : [fieldVisibility]), 'readonly']
  ).join(' ');
  const text = () =>
    (isProperty ? `${modifiers} ` : '') + parameterText(survey, receiver, wiring, adopted?.type);
  const statements = [
    ...(isNew && !isProperty ? [`this.${field.name} = ${parameter}`] : []),
    ...deferred.map((late) => `this.${declaredName(late)} = ${movedInitializer(late, inner, style.indent)}`),
  ];
  const declaration = isNew && !isProperty && !adopted ? fieldDeclaration(receiver, modifiers, wiring) : [];
  const removed = adopted && isProperty ? [adopted] : [];
  const lastField = instanceFields(node).findLast((member) => member.pos < (methodAnchorOf(node)?.end ?? 0));
  const insertions = [
    { after: lastField, blocks: [declaration], close: lastField !== undefined },
    {
      after: methodAnchorOf(node),
      blocks: [
        ...(constructor ? [] : [newConstructor(survey, receiver, wiring, text(), statements)]),
        ...(isNew && receiver.getter ? [lateGetter(survey, receiver, wiring, visibility)] : []),
      ],
    },
  ];
  const emptied = [...deferred, ...(adopted && !isProperty ? [adopted] : [])];
  const body = editMembers({ node, style, self: receiver.name }, insertions, removed).filter(
    ({ start }) => start >= node.members.pos,
  );
  return [
    ...(removed.length + insertions.flatMap(({ blocks }) => blocks.flat()).length > 0 ? body : []),
    ...emptied.map((late) => {
      const type = late === adopted && !late.type && !style.javascript ? `: ${wiring.typeIn(receiver)}` : '';
      return replaceSpan(
        late,
        (late.type ?? late.questionToken ?? late.name).end,
        late.initializer!.end,
        type,
      );
    }),
    ...(field?.isInherited && field.held && !isProperty ? shareWithHeirs(receiver, field.name) : []),
    ...(constructor
      ? [
          ...declareParameter(survey, receiver, wiring, text, isProperty),
          ...prependTo(
            constructor.body!,
            statements.map((statement) => statement + style.semi),
            superStatementOf(receiver),
          ),
        ]
      : []),
    ...inner.filter(
      ({ start }) =>
        !deferred.some(({ initializer }) => initializer!.pos <= start && start <= initializer!.end),
    ),
  ];
}

/** Where the compiler allows one, and the constructor does not copy its parameters into fields by hand. */
function takesParameterProperty(
  { project }: Survey,
  user: ClassUser,
  adopted: ts.PropertyDeclaration | undefined,
): boolean {
  const { node } = user;
  const { parameters = [], body } = constructorOf(node) ?? {};
  if (isJavaScript(node) || project.configs.of(pathOf(node))?.options.erasableSyntaxOnly) return false;
  if (injectedParameterOf(user) ?? (adopted && commentsAbove(adopted).trim() !== '')) return false;
  const isCopy = (statement: ts.Statement) =>
    ts.isExpressionStatement(statement) &&
    isPlainAssignment(statement.expression) &&
    asThisAccess(statement.expression.left) !== undefined &&
    parameters.some(
      (parameter) => declarationOf((statement.expression as ts.BinaryExpression).right) === parameter,
    );
  return (
    parameters.some((parameter) => ts.isParameterPropertyDeclaration(parameter, parameter.parent)) ||
    !body?.statements.some(isCopy)
  );
}

/** Without `useDefineForClassFields`, TypeScript sets parameter properties first. Babel does not. */
function deferredFieldsOf(
  { project, graph }: Survey,
  user: ClassUser,
  isProperty: boolean,
): ts.PropertyDeclaration[] {
  const path = pathOf(user.node);
  const { useDefineForClassFields, target } = project.configs.of(path)?.options ?? {};
  const fallback = graph.index.referencesOf(user.node)!.program.getCompilerOptions().target!;
  const isDefined = useDefineForClassFields ?? (target ?? fallback) >= ts.ScriptTarget.ES2022;
  const isSetFirst =
    isProperty && !isDefined && !project.packages.isDependency('@babel/preset-typescript', path);
  return isSetFirst ? [] : fieldsToDefer(user, holdingFieldOf(user));
}

function movedInitializer({ initializer }: ts.PropertyDeclaration, edits: Edit[], indent: string): string {
  const text = applyEdits(initializer!.getSourceFile().text, edits, spanOf(initializer!));
  // The lines of a template literal are part of its value.
  const keepsLines = [initializer!, ...findAll(initializer!, ts.isTemplateLiteral)].some(
    (part) => ts.isTemplateLiteral(part) && part.getText().includes('\n'),
  );
  return keepsLines ? text : text.replace(/\n(?=[^\r\n])/g, `\n${indent}`);
}

/** JavaScript needs none for a public field, and has one only where the class declares others. */
function fieldDeclaration(receiver: ClassReceiver, modifiers: string, wiring: Wiring): Block {
  const { name } = receiver.field!;
  if (!isJavaScript(receiver.node))
    return [`${modifiers} ${name}: ${wiring.typeIn(receiver)}${receiver.getter ? ' | undefined' : ''};`];
  return name.startsWith('#') || instanceFields(receiver.node).some(({ initializer }) => !initializer)
    ? [`${name};`]
    : [];
}

function newConstructor(
  survey: Survey,
  receiver: ClassReceiver,
  wiring: Wiring,
  text: string,
  statements: string[],
): Block {
  const { index } = survey.graph;
  const { node } = receiver;
  const { javascript, explicitPublic, spaceBeforeParameters } = classStyleOf(node);
  const inherited = inheritedParametersOf(index, node)!;
  const parameters = inherited
    .map((parameter) => parameter.text)
    .toSpliced(positionIn(index, receiver, wiring.isRequired), 0, text);
  const body = [
    ...(baseOf(node) ? [`super(${inherited.map(({ name }) => name).join(', ')})`] : []),
    ...statements,
  ];
  const opening = `${explicitPublic && !javascript ? 'public ' : ''}constructor${spaceBeforeParameters ? ' ' : ''}(`;
  const closing = body.length > 0 ? ') {' : ') {}';
  const isListed = parameters.length > 1 && !javascript;
  return [
    ...(javascript && needsParameterTag(survey, receiver, wiring)
      ? docs([parameterTag(receiver, wiring)])
      : []),
    ...(isListed
      ? [opening, ...indented(parameters.map((parameter) => `${parameter},`)), closing]
      : [opening + parameters.join(', ') + closing]),
    ...(body.length > 0 ? [...indented(body.map((statement) => `${statement};`)), '}'] : []),
  ];
}

/** Asks for the singleton at each use, as the class did, unless the constructor was given an instance. */
function lateGetter({ project }: Survey, receiver: ClassReceiver, wiring: Wiring, visibility: string): Block {
  const { node, getter, field } = receiver;
  const head = isJavaScript(node)
    ? `get ${getter}()`
    : `${visibility} get ${getter}(): ${wiring.typeIn(receiver)}`;
  return [
    `${head} {`,
    `\treturn this.${field!.name} ${orElse({ project, node })} ${wiring.defaultIn(receiver)};`,
    '}',
  ];
}

function shareWithHeirs({ node }: ClassReceiver, name: string): Edit[] {
  const members = [...node.members, ...(constructorOf(node)?.parameters ?? [])];
  const keyword = members
    .filter((member) => declaredName(member) === name)
    .map((member) => modifierOf(member, ts.SyntaxKind.PrivateKeyword))
    .find(Boolean);
  return keyword ? [replace(keyword, 'protected')] : [];
}

function superStatementOf({ node }: ClassUser): ts.Statement | undefined {
  const [call] = superCallsIn(constructorOf(node));
  return constructorOf(node)?.body?.statements.find((statement) => statement === call?.parent);
}

/** Why the constructor cannot be written, for a class that does not take the instance through its base. */
export function* constructorObstacles(survey: Survey, user: ClassUser): Iterable<Reason> {
  const { index } = survey.graph;
  const { node } = user;
  const constructor = constructorOf(node);
  yield [
    !constructor && !inheritedParametersOf(index, node) ? baseOf(node) : undefined,
    'it has no constructor, and the parameters of the one that it inherits cannot be written out',
  ];
  const held = holdingFieldOf(user);
  if (needsOutsideConstructor(user).length === 0 || (held && !ts.isPropertyDeclaration(held.definition)))
    return;
  yield [
    !superStatementOf(user) ? superCallsIn(constructor)[0] : undefined,
    'this `super` call is not a statement of its own, after which the field could be set',
  ];
  const isProperty = takesParameterProperty(
    survey,
    user,
    held?.definition as ts.PropertyDeclaration | undefined,
  );
  const locals = constructor
    ? [...constructor.parameters, ...findAll(constructor, ts.isVariableDeclaration)].flatMap(({ name }) =>
        boundNames(name),
      )
    : [];
  const infersTypes = isJavaScript(node) || isStrictAbout(index.referencesOf(node)!.program, 'noImplicitAny');
  const isMovable = (field: ts.PropertyDeclaration) =>
    (infersTypes || field.type !== undefined) &&
    !ts.getDecorators(field) &&
    isPlainName(field.name.getText().replace(/^#/, '')) &&
    referencesIn(field.initializer!).every(
      (name) => !locals.includes(name.text) || contains(field, declarationOf(name) ?? node),
    );
  yield [
    deferredFieldsOf(survey, user, isProperty).find((field) => !isMovable(field))?.name,
    'this field is initialized before the constructor runs, and cannot be moved into it',
  ];
}
