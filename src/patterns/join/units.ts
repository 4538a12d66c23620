// When a piece of code runs: as part of which unit, and whether every run of that unit gets there.
import { EAGER_METHODS } from '../../syntax/expressions';
import { groupBy } from '../../syntax/group-by';
import { perNode } from '../../syntax/memoize';
import { ts } from '../../syntax/typescript';
import { isFallback } from '../syntax/accesses';
import { runnerOf } from '../syntax/bindings';
import { faceOf } from '../syntax/class-traits';
import { classOf, funcOf, memberAround, nameNodeOf, type Member } from '../syntax/classes';
import { allIn, callTaking, functionAround, isFunc, isStore, lastName } from '../syntax/nodes';
import { define } from './definitions';
import type { Unit } from './facts';

/** `later` is in a callback or past an `await`: not before the unit's caller goes on. */
export const TIMINGS = ['always', 'maybe', 'later'] as const;
export type Timing = (typeof TIMINGS)[number];

/** The member under which callbacks are filed. Nothing is seen to call it. */
const CALLBACKS = '()';

export function runOf(node: ts.Node): { unit: Unit; timing: Timing } {
  let runner: ts.Node | undefined;
  let owner: ts.Node | undefined;
  let isConditional = false;
  for (let inner = node, outer = node.parent; outer && !runner; inner = outer, outer = outer.parent) {
    if (isFunc(outer) || ts.isPropertyDeclaration(outer)) {
      if (runnerOf(inner) === outer) runner = outer;
    } else if (ts.isClassLike(outer)) owner ??= outer;
    else isConditional ||= isBranch(inner, outer);
  }
  const { firstExit, firstWait } = stopsOf(runner ?? node.getSourceFile());
  const timing =
    runner && firstWait <= node.pos ? 'later' : isConditional || firstExit <= node.pos ? 'maybe' : 'always';
  if (!runner) return { unit: { owner: owner && define(owner), member: '', when: 'load' }, timing };

  const call = callTaking(runner);
  if (!call || !EAGER_METHODS.test(lastName(call.expression))) {
    const unit = unitOf(runner);
    return { unit, timing: unit.member === CALLBACKS ? 'later' : timing };
  }
  const around = runOf(call);
  return { unit: around.unit, timing: around.timing === 'later' || timing === 'later' ? 'later' : 'maybe' };
}

function isBranch(inner: ts.Node, outer: ts.Node): boolean {
  if (ts.isIfStatement(outer)) return inner !== outer.expression;
  if (ts.isConditionalExpression(outer)) return inner !== outer.condition;
  if (ts.isBinaryExpression(outer)) {
    const { kind } = outer.operatorToken;
    const isLazyStore = isStore(outer) && kind !== ts.SyntaxKind.EqualsToken;
    return (
      inner === outer.right &&
      (isFallback(outer) || isLazyStore || kind === ts.SyntaxKind.AmpersandAmpersandToken)
    );
  }
  // What fails in a `try` may be caught, and a parameter's default runs only with no argument.
  return (
    ts.isCaseBlock(outer) ||
    ts.isTryStatement(outer) ||
    ts.isParameter(outer) ||
    (ts.isIterationStatement(outer, false) && inner === outer.statement)
  );
}

const stopsByFunction = perNode((file: ts.SourceFile) =>
  groupBy(
    [...allIn(file, ts.isReturnStatement), ...allIn(file, ts.isAwaitExpression)],
    (node): ts.Node => functionAround(node) ?? file,
  ),
);

const stopsOf = perNode((runner: ts.Node) => {
  const stops = stopsByFunction(runner.getSourceFile()).get(runner) ?? [];
  return {
    firstExit: stops.find(ts.isReturnStatement)?.end ?? Infinity,
    firstWait: stops.find(ts.isAwaitExpression)?.end ?? Infinity,
  };
});

const unitOf = perNode((runner: ts.Node): Unit => {
  const member = memberAround(runner);
  if (member) return unitOfMember(member, runner);
  const outer = runnerOf(runner);
  if (outer) return { owner: unitOf(outer).owner, member: CALLBACKS, when: 'call' };
  const face = isFunc(runner) ? faceOf(runner) : runner;
  if (face !== runner) return { owner: define(face), member: lastName(nameNodeOf(runner)), when: 'call' };
  if (
    nameNodeOf(runner) ||
    ts.isFunctionDeclaration(runner) ||
    ts.isExportAssignment(runner.parent) ||
    isStore(runner.parent)
  )
    return { owner: define(classOf(runner) ?? runner), member: '', when: 'call' };
  // `const View = memo(() => …)`
  const variable = ts.findAncestor(runner, ts.isVariableDeclaration);
  const isNamed = variable && ts.isIdentifier(variable.name);
  return { owner: isNamed ? define(variable) : undefined, member: CALLBACKS, when: 'call' };
});

function unitOfMember(member: Member, runner: ts.Node): Unit {
  const owner = define(member.owner);
  if (runner !== member.node && runner !== funcOf(member)) return { owner, member: CALLBACKS, when: 'call' };
  if (member.isConstructor || ts.isPropertyDeclaration(runner))
    return { owner, member: '', when: 'construction' };
  const name = member.isStatic ? member.name : `prototype.${member.name}`;
  const prefix = ts.isGetAccessor(runner) ? 'get ' : ts.isSetAccessor(runner) ? 'set ' : '';
  return { owner, member: prefix + name, when: 'call' };
}
