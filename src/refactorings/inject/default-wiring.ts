// constructor(private readonly config = Config.getInstance()) {}
import { declarationOf } from '../../patterns/syntax/bindings';
import { isFunc, type Func } from '../../patterns/syntax/nodes';
import { topLevelOf } from '../../project/top-level';
import { constructorOf, superCallsIn } from '../../syntax/classes';
import { returnTypeOf } from '../../syntax/declarations';
import { insertAt, replace, type Edit } from '../../syntax/edits';
import { isAccess } from '../../syntax/expressions';
import { freeName, hasWord, pascalCase } from '../../syntax/names';
import { contains } from '../../syntax/tree';
import { ts } from '../../syntax/typescript';
import { combine, type Draft } from '../draft';
import { removeDeclarations } from '../dismantling/removal';
import { bindingsOnlyOf, rootOf } from './bindings';
import type { CallGraph } from './call-graph';
import { canWrap, takesDefaultAsItIs } from './callbacks';
import { isClassUser } from './class-facts';
import { parametersOf } from './lists';
import { PASSED_ON, type Reason } from './reasons';
import { receiversOf, type Receiver } from './receivers';
import type { Call } from './references';
import type { Read, SharedInstance } from './shared-instance';
import type { Survey } from './survey';
import { injectedParameterOf, signatureOf, type User } from './users';
import { passesAlready, positionIn, type Wiring } from './wiring';
import { writeReceivers, type Passing } from './write';

/** No call changes, so nothing that a caller passes may end up in the new parameter. */
export function* defaultWiringObstacles({ graph }: Survey, user: User): Iterable<Reason> {
  if (injectedParameterOf(user)) return;
  // One handover that needs the function itself, as `off` does, rules out a wrapper at the others.
  const handovers = valuesToWrap(graph, user).length > 0 ? graph.handoversOf(user.node) : [];
  yield [handovers.find((value) => !canWrap(graph, user.node as Func, value)), PASSED_ON];
  yield [
    parametersOf(signatureOf(user.node)).find(({ dotDotDotToken }) => dotDotDotToken),
    'no parameter can follow this one',
  ];
  const position = positionIn(graph.index, user, false);
  yield [
    (graph.callersOf(user.node) as Call[]).find(
      (call) =>
        !!call.arguments && (call.arguments.length > position || call.arguments.some(ts.isSpreadElement)),
    ),
    'this caller may pass more arguments than it declares',
  ];
}

function valuesToWrap(graph: CallGraph, user: User): ts.Node[] {
  return (injectedParameterOf(user) ? [] : graph.handoversOf(user.node)).filter(
    (value) => !takesDefaultAsItIs(graph.index, user.node as Func, value),
  );
}

/** These pass a fake on. If the instance can be replaced meanwhile, each has to ask anew. */
function recursiveCallsOf({ shared, graph }: Survey, user: User): ts.Node[] {
  const { body } = user.node as Func;
  if (shared.replacements.length > 0 || injectedParameterOf(user)) return [];
  return graph.callersOf(user.node).filter((call) => contains(body!, call));
}

export function wireByDefault(survey: Survey, users: User[], name: string | undefined): Draft {
  const reads = users
    .flatMap((user) => (injectedParameterOf(user) ? [] : user.reads))
    .map(({ node }) => node);
  const renamable = new Set(bindingsOnlyOf(reads.filter(ts.isIdentifier)));
  const bindingOf = (user: User) => declarationOf(rootOf(defaultReadOf(user).node))!;
  const receivers = receiversOf(survey, users, {
    name,
    reserved: (user) => (renamable.has(bindingOf(user)) ? [] : [rootOf(defaultReadOf(user).node).getText()]),
  });

  // `logger = logger` would read itself, so the file's own `logger` gives way.
  const hidden = receivers.filter(
    (receiver) =>
      (!receiver.base || signatureOf(receiver.node)) &&
      receiver.parameter === defaultReadOf(receiver).node.getText(),
  );
  const renamed = new Map(hidden.map(bindingOf).map((binding) => [binding, defaultNameFor(binding)]));
  const defaultIn = (receiver: Receiver) =>
    renamed.get(bindingOf(receiver)) ?? defaultReadOf(receiver).node.getText();
  const wiring: Wiring = {
    isRequired: false,
    defaultIn,
    typeIn: (receiver) => typeOfRead(survey.shared, defaultReadOf(receiver), defaultIn(receiver)),
  };
  const passings = receivers.flatMap((receiver): Passing[] => {
    const { base, parameter } = receiver;
    if (!isClassUser(receiver))
      return [
        ...valuesToWrap(survey.graph, receiver).map((call) => ({ call, to: receiver })),
        ...recursiveCallsOf(survey, receiver).map((call) => ({ call, to: receiver, text: parameter })),
      ];
    const calls = base ? superCallsIn(constructorOf(receiver.node)) : [];
    return calls
      .filter((call) => !passesAlready(base!, call))
      .map((call) => ({ call, to: base!, text: parameter }));
  });
  // A subclass with no constructor takes the instance through its base, and may not name the singleton any more.
  const unnamed = receivers.filter((receiver) => receiver.base && !signatureOf(receiver.node));
  const going = unnamed.flatMap(({ reads }) => reads.map(({ node }) => node));
  return combine(writeReceivers(survey, receivers, wiring, passings), {
    keepsSubject: true,
    edits: [
      ...[...renamed].map(([binding, newName]) => rename(binding, newName)),
      ...removeDeclarations(bindingsOnlyOf(going)),
    ],
  });
}

/** The read whose text becomes the default: one through an accessor, if the user has one. */
function defaultReadOf({ reads }: User): Read {
  return reads.find(({ node }) => !ts.isIdentifier(node)) ?? reads[0]!;
}

function defaultNameFor(binding: ts.NamedDeclaration): string {
  const old = pascalCase(binding.name!.getText());
  const file = binding.getSourceFile();
  return freeName(
    [`default${old}`, `shared${old}`],
    (name) => topLevelOf(file).has(name) || hasWord(file.text, name),
  );
}

function rename(binding: ts.NamedDeclaration, name: string): Edit {
  if (ts.isImportSpecifier(binding) && !binding.propertyName)
    return insertAt(binding, binding.end, ` as ${name}`);
  if (ts.isBindingElement(binding) && !binding.propertyName)
    return insertAt(binding, binding.name.end, `: ${name}`);
  return replace(binding.name!, name);
}

/** The class, where the read names it and gives just that. Otherwise the type is taken from the read. */
function typeOfRead(shared: SharedInstance, { node, handle }: Read, text: string): string {
  const callee = ts.isCallExpression(node) ? node.expression : node;
  const isOwn = givesOwnClass(shared, handle) && handle.parent === shared.declaration;
  if (isAccess(callee) && (isOwn || (shared.isInherited && !shared.isAsync)))
    return callee.expression.getText();
  return callee === node ? `typeof ${text}` : `ReturnType<typeof ${callee.getText()}>`;
}

function givesOwnClass({ declaration, name, isAsync }: SharedInstance, handle: ts.Node): boolean {
  const type = isFunc(handle) ? returnTypeOf(handle) : (handle as ts.PropertyDeclaration).type;
  return (
    ts.isClassLike(declaration) &&
    !declaration.typeParameters &&
    !isAsync &&
    (!type || type.getText() === name)
  );
}
