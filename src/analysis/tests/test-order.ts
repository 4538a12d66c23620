// The order in which a test runner runs the code of one test file.
import { callTaking, isFunc } from '../../patterns/syntax/nodes';
import { contains, findAll } from '../../syntax/tree';
import { ts } from '../../syntax/typescript';
import { rootNameOf } from './runner';

/** As one test sees them. What cleans up after an earlier test comes before its own set-up. */
const PHASES = [
  /^(?:[fx]?describe|context|suite)$/,
  /^(?:before(?:All)?|suiteSetup)$/,
  /^(?:after(?:Each|All)?|teardown|suiteTeardown)$/,
  /^(?:beforeEach|setup)$/,
  /^(?:[fx]?it|test|specify)$/,
];
const [DESCRIBING, CLEANING_UP, TESTING] = [0, 2, 4];

interface Moment {
  phase: number;
  /** The test, or the group of tests, that the code runs for. */
  scope: ts.Node;
}

/** -1 for anything but a function that is given to the runner. */
function phaseOf(func: ts.Node): number {
  const call = isFunc(func) ? callTaking(func) : undefined;
  return call ? PHASES.findIndex((names) => names.test(rootNameOf(call))) : -1;
}

/** The function of each test of a file, with those of the hooks that prepare for it. */
export function testsIn(file: ts.SourceFile): { test: ts.Node; hooks: ts.Node[] }[] {
  const callbacks = findAll(file, (node) => phaseOf(node) > DESCRIBING && phaseOf(node) !== CLEANING_UP);
  const hooks = callbacks.filter((callback) => phaseOf(callback) !== TESTING);
  return callbacks
    .filter((callback) => !hooks.includes(callback))
    .map((test) => ({ test, hooks: hooks.filter((hook) => contains(momentOf(hook).scope, test)) }));
}

/** A test or a hook, which the runner calls once the file has loaded. */
export function isRunByRunner(node: ts.Node): boolean {
  return phaseOf(node) > DESCRIBING;
}

function momentOf(node: ts.Node): Moment {
  const callback = ts.findAncestor(node.parent, (outer) => phaseOf(outer) !== -1);
  if (!callback) return { phase: DESCRIBING, scope: node.getSourceFile() };
  const phase = phaseOf(callback);
  return { phase, scope: phase === DESCRIBING || phase === TESTING ? callback : momentOf(callback).scope };
}

function comesFirst(first: ts.Node, second: ts.Node): boolean {
  return (momentOf(first).phase - momentOf(second).phase || first.end - second.end) < 0;
}

/** For some test, `first` runs and later `second` does. */
export function mayPrecedeInTest(first: ts.Node, second: ts.Node): boolean {
  const [one, other] = [momentOf(first).scope, momentOf(second).scope];
  return (contains(one, other) || contains(other, one)) && comesFirst(first, second);
}

/** Whenever `second` runs, `first` has. */
export function precedesInTest(first: ts.Node, second: ts.Node): boolean {
  const { phase, scope } = momentOf(first);
  return phase !== CLEANING_UP && contains(scope, second) && comesFirst(first, second);
}
