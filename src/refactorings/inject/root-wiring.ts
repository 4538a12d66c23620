// const config = new Config(); new App(config); … constructor(private readonly config: Config) {}
import { basename } from 'node:path';
import { constructionCode } from '../../analysis/lineage';
import { isSubject, type Subject, type Target } from '../../analysis/subject';
import { functionName } from '../../patterns/syntax/class-traits';
import { classOf, nameOf } from '../../patterns/syntax/classes';
import { isFunc, lastName } from '../../patterns/syntax/nodes';
import { anchorOf, baseOf, constructorOf, headerOf } from '../../syntax/classes';
import { isStatic } from '../../syntax/declarations';
import { insertAt, replace, type Edit } from '../../syntax/edits';
import { isAccess } from '../../syntax/expressions';
import { memoize } from '../../syntax/memoize';
import type { Note } from '../../syntax/model';
import { camelCase } from '../../syntax/names';
import { noteAt, Refusal, refuse } from '../../syntax/notes';
import { thisOwnerOf } from '../../syntax/self';
import { isOutsideFunctions, subtreeOf } from '../../syntax/tree';
import { ts } from '../../syntax/typescript';
import { combine, type Draft } from '../draft';
import { bindingsOnlyOf } from './bindings';
import { exportOf, ImportEditor, type Exported } from './imports';
import { receiversOf, type Receiver } from './receivers';
import { keep, type Removal } from './removal';
import { removalOf } from './remove-accessor';
import { movesFor, withMoves } from './reordering';
import { requiredTypeIn } from './required-type';
import { callsNeedingInstance, isEntryPoint } from './root-callers';
import {
  areIndependent,
  freeNameIn,
  makeInstanceIn,
  redirectRootReads,
  rootsOf,
  startArgumentsIn,
  type Root,
} from './roots';
import type { Decision } from './selection';
import { argumentsOf, isSightedInOwnFile, passAlike } from './shared-instance';
import { isOwnCode, type Survey } from './survey';
import { signatureOf } from './users';
import { writeReceivers } from './write';
import { instanceAt } from './write-receiver';

/** How the roots come by the instance. */
interface Supply {
  imports: ImportEditor;
  /** The instance, as a call in a root passes it. */
  at(call: ts.Node): string;
  edits: Edit[];
  warnings: Note[];
  /** The reads outside the receivers that the edits rewrite. */
  rewritten: ts.Node[];
}

/** What every way of supplying the roots starts from. */
interface Wires {
  subject: Subject;
  survey: Survey;
  receivers: Receiver[];
  calls: { call: ts.Node; to: Receiver }[];
  /** The reads and calls that no receiver holds, the singleton's own instance members apart. */
  loose: { reads: ts.Expression[]; calls: ts.Node[] };
  /** The singleton's class. */
  type: Exported;
  name: string;
}

/** Best first: with the accessor gone, if it can go, and then with it kept. */
export function* wireFromRoot(
  subject: Target,
  survey: Survey,
  { users, left }: Decision,
  name: string | undefined,
): Iterable<Draft> {
  const { shared } = survey;
  if (!isSubject(subject))
    refuse(
      anchorOf(subject.node),
      'cannot-receive',
      `${shared.name} gives no class of this workspace that an entry point could construct. Use the default wiring.`,
    );
  if (shared.isKeyed && !passAlike(shared.reads))
    refuse(
      shared.reads.at(-1)!.node,
      'cannot-receive',
      `${shared.name} has an instance for each key, so there is no one to pass down. Use the default wiring.`,
    );
  const receivers = receiversOf(survey, users, { name, reserved: () => [] });
  const calls = receivers
    .filter((to) => !to.base || signatureOf(to.node))
    .flatMap((to) => callsNeedingInstance(survey, to).map((call) => ({ call, to })));
  const isLoose = (place: ts.Node) => !holderOf(survey, receivers, place) && !isInOwnMethod(subject, place);
  const idle: ts.Node[] = idleAliasesOf(survey, receivers);
  const aliases: ts.Node[] = shared.aliases;
  const reads = shared.reads.filter(
    ({ node, handle }) => isLoose(node) && !aliases.includes(handle) && !idle.includes(node.parent),
  );
  const wires: Wires = {
    subject,
    survey,
    receivers,
    calls,
    loose: { reads: reads.map(({ node }) => node), calls: calls.map(({ call }) => call).filter(isLoose) },
    type: exportOf(subject.node, subject.name) ?? {
      home: subject.node.getSourceFile(),
      name: subject.name,
      exportName: subject.name,
    },
    name: name ?? camelCase(shared.name),
  };
  const blocked = [...left].flatMap(([node, note]) =>
    [...wires.loose.reads, ...wires.loose.calls].some((place) => survey.userAt(place) === node) ? note : [],
  );
  let cause = noteAt(anchorOf(subject.node), 'accessor-kept', 'The code would not compile without it.');
  try {
    yield write(wires, withoutAccessor(wires, left));
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    cause = error.reasons[0]!;
  }
  const kept = {
    ...cause,
    code: 'accessor-kept',
    message: `${shared.name} stays a singleton. ${cause.message}`,
  };
  if (receivers.length === 0) throw new Refusal([kept]);
  yield combine({ warnings: [kept, ...blocked] }, write(wires, withAccessor(wires)));
}

function holderOf(survey: Survey, receivers: Receiver[], place: ts.Node): Receiver | undefined {
  const node = survey.userAt(place);
  return receivers.find((receiver) => receiver.node === node);
}

/** There the instance is `this`. */
function isInOwnMethod({ node }: Subject, place: ts.Node): boolean {
  const member = thisOwnerOf(place);
  return member?.parent === node && !isStatic(member);
}

/** The `const config = Config.getInstance()` of a module in which only receivers read it. */
function idleAliasesOf({ shared }: Survey, receivers: Receiver[]): ts.VariableDeclaration[] {
  const unused = bindingsOnlyOf(receivers.flatMap(({ reads }) => reads.map(({ node }) => node)));
  return shared.aliases.filter((alias) => unused.includes(alias));
}

function importsFor(
  { survey, receivers }: Wires,
  alsoGoing: ts.Expression[] = [],
  unused: ts.NamedDeclaration[] = [],
): ImportEditor {
  const reads = receivers.flatMap((receiver) => receiver.reads.map(({ node }) => node));
  const initializers = idleAliasesOf(survey, receivers).map(({ initializer }) => initializer!);
  return new ImportEditor(survey.graph.index, [...reads, ...initializers, ...alsoGoing], unused);
}

/** Refuses with the reason why the accessor has to stay. */
function withoutAccessor(wires: Wires, left: Decision['left']): Supply {
  const { subject, survey, loose, type } = wires;
  const { shared, graph } = survey;
  for (const place of [...loose.reads, ...loose.calls]) {
    const node = survey.userAt(place);
    if (node && !isEntryPoint(survey, node)) {
      keepForSingletonAmong(wires, [place]);
      keep(place, left.has(node) ? 'This code cannot receive it.' : 'This code still asks for it.');
    }
    if (isOwnCode(shared, place) && !graph.index.isInTest(place))
      keep(place, 'Its own static code asks for it here.');
  }
  const removal = removalOf(subject, survey);
  const roots = rootsOf([...(removal.starts ?? []), ...loose.reads], loose.calls, removal.swaps);
  const isRun = roots.some(({ file }) => !graph.index.isInTest(file));
  const work = [
    baseOf(subject.node),
    ...constructionCode(subject.node).flatMap((code) =>
      subtreeOf(code, isOutsideFunctions).filter(ts.isCallOrNewExpression),
    ),
    constructorOf(subject.node)?.body?.statements[0],
  ].find(Boolean);
  if (!isRun && shared.lazyCreations.length === 0 && work)
    keep(work, 'No entry point would run its construction any more.');
  const own = shared.reads.map(({ node }) => node).filter((read) => isInOwnMethod(subject, read));
  const supply =
    removal.making &&
    areIndependent(survey, roots) &&
    !roots.some(({ file }) => file === type.home && graph.index.isInTest(file))
      ? madeByEach(wires, roots, removal)
      : sharedByAll(wires, roots, removal);
  return {
    ...supply,
    edits: [...removal.edits, ...own.map((read) => replace(read, 'this')), ...supply.edits],
    warnings: [...removal.warnings, ...supply.warnings],
    rewritten: [...loose.reads, ...own],
  };
}

/** Says in which order to go on, if one of the calls makes another singleton. */
function keepForSingletonAmong({ survey }: Wires, calls: ts.Node[]): void {
  for (const call of calls.filter(ts.isNewExpression)) {
    const made = classOf(call.expression);
    if (made && !survey.graph.index.isInTest(call) && isSightedInOwnFile(made))
      keep(
        call,
        `The singleton ${nameOf(made)} needs it here. Inject that from the entry point, and then this again.`,
      );
  }
}

/** The entry point makes the one instance, and each test file one of its own. */
function madeByEach(
  wires: Wires,
  roots: Root[],
  { making, unused, swaps, starts }: Removal,
): Omit<Supply, 'rewritten'> {
  const { survey, loose, type, name } = wires;
  const going = [
    ...loose.reads,
    ...swaps.map(({ node }) => (ts.isBinaryExpression(node) ? node.left : node)),
  ];
  const imports = importsFor(wires, going, unused);
  const made = new Map(
    roots.map((root) => {
      const isMaking = root.reads.length + root.calls.length > 0;
      const creation = (isMaking ? [type, ...(making!.imports ?? [])] : []).reduce(
        (text, exported) => withName(text, exported.name, imports.nameIn(root.file, exported, 'value')),
        making!.creation,
      );
      return [
        root.file,
        makeInstanceIn(
          survey,
          root,
          { ...making!, creation: creation + (starts ? startArgumentsIn(survey, root, starts) : '') },
          name,
          bindingsOnlyOf(going),
        ),
      ];
    }),
  );
  const edits = [...made.values()].flatMap((root) => root.edits);
  return { imports, at: (call) => made.get(call.getSourceFile())!.name, edits, warnings: [] };
}

/** Code in which a variable, but no property or text of its name, goes by another name. */
function withName(code: string, name: string, local: string): string {
  return code.replace(/(['"`]).*?\1|\.?[\w$]+/g, (token) => (token === name ? local : token));
}

/** Entry points that may load together import one instance from the class's module. */
function sharedByAll(
  wires: Wires,
  roots: Root[],
  { sharing, unused, swaps }: Removal,
): Omit<Supply, 'rewritten'> {
  const { survey, loose, type } = wires;
  const places = roots.map((root) => root.reads[0] ?? root.calls[0] ?? root.swaps[0]!.node);
  if (!sharing) keepForSingletonAmong(wires, loose.calls);
  if (!sharing || swaps[0])
    keep(
      swaps[0]?.node ?? places[1] ?? survey.shared.handles[0]!,
      swaps[0]
        ? 'This test replaces the instance that several modules share.'
        : 'Several modules need it, or it takes more than its class to make, so its own module still makes it.',
    );
  const { name, edits, warnings } = sharing();
  const imports = importsFor(wires, loose.reads, unused);
  const names = new Map(
    roots.map((root) => {
      const local = root.file === type.home ? name : freeNameIn(root, name, []);
      return [
        root.file,
        imports.nameIn(root.file, { home: type.home, exportName: name, name: local }, 'value'),
      ];
    }),
  );
  const redirected = roots.flatMap(({ file, reads }) => redirectRootReads(reads, names.get(file)!));
  return {
    imports,
    at: (call) => names.get(call.getSourceFile())!,
    edits: [...edits, ...redirected],
    warnings,
  };
}

/** Each root asks the singleton, as the receivers did. */
function withAccessor(wires: Wires): Supply {
  const { shared } = wires.survey;
  const aliases: ts.Node[] = shared.aliases;
  const { node: read, handle } = shared.reads.find((candidate) => !aliases.includes(candidate.handle))!;
  const member = isFunc(handle) && ts.isPropertyDeclaration(handle.parent) ? handle.parent : handle;
  const owner = ts.isClassLike(member.parent)
    ? member.parent
    : isAccess(member)
      ? classOf(member.expression)
      : undefined;
  const holder = shared.isInherited ? shared.declaration : (owner ?? handle);
  const ownName = ts.isNewExpression(holder) ? camelCase(shared.name) : nameOf(holder);
  const exported =
    holder === wires.subject.node
      ? wires.type
      : (exportOf(holder, ownName) ?? { home: holder.getSourceFile(), name: ownName, exportName: ownName });
  const path = owner
    ? `.${isFunc(handle) ? functionName(handle) : lastName(isAccess(handle) ? handle : (handle as ts.NamedDeclaration).name)}`
    : '';
  const given =
    ts.isCallExpression(read) && isFunc(handle)
      ? `(${argumentsOf(read)
          .map((value) => value.getText())
          .join(', ')})`
      : '';
  const imports = importsFor(wires);
  const at = memoize(
    (call: ts.Node) => imports.nameIn(call.getSourceFile(), exported, 'value') + path + given,
  );
  for (const call of wires.loose.calls) at(call);
  return { imports, at, edits: [], warnings: [], rewritten: [] };
}

function write({ subject, survey, receivers, calls, type }: Wires, supply: Supply): Draft {
  const { imports } = supply;
  const passings = calls.map(({ call, to }) => {
    const holder = holderOf(survey, receivers, call);
    return {
      call,
      to,
      text: holder ? instanceAt(holder, call) : isInOwnMethod(subject, call) ? 'this' : supply.at(call),
    };
  });
  const typeIn = ({ node }: Receiver) =>
    requiredTypeIn(node.getSourceFile(), subject, survey.shared, type, imports);
  const moves = receivers.flatMap((receiver) => movesFor(survey, receiver));
  // A receiver's calls may be written anew in its constructor, so it reorders those itself.
  const inner = moves.filter(({ owner }) => !isFunc(owner) && holderOf(survey, receivers, owner));
  const written = writeReceivers(
    survey,
    receivers,
    { isRequired: true, typeIn, defaultIn: () => undefined },
    passings,
    inner,
  );
  const { node } = subject;
  const isHidden = !type.declaration && ts.isExternalModule(type.home) && ts.isClassDeclaration(node);
  const edits = [
    ...(isHidden ? [insertAt(node, headerOf(node).start, 'export ')] : []),
    ...imports.edits(),
    ...supply.edits,
  ];
  const draft = combine({ edits, warnings: supply.warnings, calls: supply.rewritten }, written);
  const early = survey.loadOrder.readTooEarly(draft.edits);
  if (early)
    refuse(
      early.place,
      'unsafe-timing',
      early.setUp
        ? `Without the imports of ${survey.shared.name}, this would run before ${basename(early.setUp)}, which may set up what it reads. Import that first in the entry point, or use the default wiring.`
        : `Without the imports of ${survey.shared.name}, an import cycle would load in another order, and this would run before what it needs. Break the cycle, or use the default wiring.`,
    );
  return {
    ...draft,
    edits: withMoves(
      draft.edits.filter(({ start, end, text }) => start < end || text),
      moves.filter((move) => !inner.includes(move)),
    ),
    alsoCheck: [...draft.alsoCheck, ...edits.map(({ file }) => file)],
  };
}
