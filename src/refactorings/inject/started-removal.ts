// Config.init(path); … Config.getInstance()   becomes   const config = new Config(path); … config
import { accessesOf } from '../../analysis/static-side';
import type { Subject } from '../../analysis/subject';
import { canBeAccessor, codeOf, parametersOf, stepsOf, type Accessor } from '../../patterns/parts/accessor';
import type { ExistingSingleton } from '../../patterns/parts/singleton';
import { declarationOf } from '../../patterns/syntax/bindings';
import { anchorOf } from '../../syntax/classes';
import { declaredName, isAsync } from '../../syntax/declarations';
import { callOf } from '../../syntax/expressions';
import { refuseIfAny } from '../../syntax/notes';
import { contains, findAll, subtreeOf } from '../../syntax/tree';
import { ts } from '../../syntax/typescript';
import { dismantle } from '../dismantling/dismantle';
import { leftUnused } from '../dismantling/leftovers';
import { removeDeclarations } from '../dismantling/removal';
import { openClass } from '../plain/constructor';
import { refuseIndirectUses } from '../plain/indirect-uses';
import { retypeQueries } from '../plain/sites';
import { unseenWarnings } from '../warnings/reach';
import { keep, type Removal } from './removal';
import type { Survey } from './survey';

/** For a singleton that a caller starts, by an `init` or by being the first to pass arguments. That call becomes the `new`. */
export function startedRemoval(subject: Subject, singleton: ExistingSingleton, { shared }: Survey): Removal {
  const { name } = subject;
  const { accessor, creation, seam, helper } = singleton;
  const starter = subject.node.members
    .filter(canBeAccessor)
    .find((member) => member === (singleton.starter ?? accessor));
  if (!accessor || !starter || !creation || helper)
    keep(anchorOf(subject.node), 'Its callers decide when it is made.');
  const parameters = parametersOf(starter);
  const passesOn =
    !creation.typeArguments &&
    creation.arguments?.length === parameters.length &&
    creation.arguments.every((argument, position) => declarationOf(argument) === parameters[position]);
  const work = passesOn
    ? [accessor, starter].map((member) => workIn(member, singleton)).find(Boolean)
    : creation;
  if (work) keep(work, `This does more than make ${name} from the arguments that it is given.`);

  const parts = dismantle(subject, singleton);
  const members = [...new Set([...parts.members, accessor, starter, ...seam])];
  const isGone = (node: ts.Node) => [...members, ...parts.guards].some((part) => contains(part, node));
  const isRead = (access: ts.Node) => shared.reads.some(({ node }) => contains(node, access));
  const mentions = [accessor, starter, ...seam].flatMap((member) =>
    accessesOf(subject, declaredName(member)),
  );
  const isStart = (access: ts.Node) =>
    accessesOf(subject, declaredName(starter)).includes(access as ts.PropertyAccessExpression) &&
    parameters.slice(callOf(access)?.arguments.length).every(({ initializer }) => !initializer) &&
    callOf(access) !== undefined;
  const others = [...new Set([...mentions, ...parts.storeUses])].filter(
    (use) => !isGone(use) && !isRead(use),
  );
  const unhandled = others.find((use) => !isStart(use));
  if (unhandled) keep(unhandled, 'This needs the accessor or its store.');
  refuseIndirectUses(subject, singleton, declaredName(accessor)!, parts);
  refuseIfAny(
    unseenWarnings(
      subject,
      'a parameter',
      members.flatMap((member) => declaredName(member) ?? []),
    ),
  );
  return {
    edits: [
      ...openClass(subject, members, parts.guards, []),
      ...removeDeclarations(parts.declarations),
      ...retypeQueries(subject, singleton),
    ],
    unused: leftUnused(subject, [...members, ...parts.guards, ...parts.declarations]),
    making: { creation: `new ${name}`, setUp: () => [] },
    starts: others.map((use) => callOf(use)!),
    swaps: [],
    warnings: [],
  };
}

/** What a member runs besides the creation, the store's tests and the errors that it throws. */
function workIn(member: Accessor, { creation, store }: ExistingSingleton): ts.Node | undefined {
  const runs = (node: ts.Node) =>
    node !== creation &&
    (ts.isCallOrNewExpression(node) ||
      (ts.isBinaryExpression(node) &&
        ts.isExpressionStatement(node.parent) &&
        !subtreeOf(node.left).some(store.matches)));
  if (isAsync(codeOf(member))) return anchorOf(member);
  return stepsOf(member)
    .flatMap((step) =>
      ts.isThrowStatement(step) ? [] : findAll(step, runs, (node) => !ts.isThrowStatement(node)),
    )
    .at(0);
}
