// A parameter takes the instance when its class is constructed or its function is called, which may be long before
// the code asked for it. That is sound if there is an instance by then, and if it is still the same one later.
import { loads } from '../../analysis/import-cycles';
import { holds, isConditional } from '../../analysis/reach';
import { keepsReal, type ModuleMock } from '../../analysis/tests/module-mocks';
import { functionName } from '../../patterns/syntax/class-traits';
import { holdingsIn } from '../../patterns/syntax/holdings';
import { isFunc, type Func } from '../../patterns/syntax/nodes';
import { isStatic } from '../../syntax/declarations';
import { groupBy } from '../../syntax/group-by';
import { memoize } from '../../syntax/memoize';
import type { Note } from '../../syntax/model';
import { hasWord } from '../../syntax/names';
import { noteAt } from '../../syntax/notes';
import { pathOf } from '../../syntax/parse';
import { contains, findAll, isOutsideFunctions, siblingsOf } from '../../syntax/tree';
import { ts } from '../../syntax/typescript';
import { immediateRunnerOf, instanceOwnerOf, type CallGraph } from './call-graph';
import type { SharedInstance } from './shared-instance';
import { mayPrecedeInTest, precedesInTest } from '../../analysis/tests/test-order';
import { isNamed, needsOf, signatureOf, type User } from './users';

export class Timing {
  constructor(
    private readonly shared: SharedInstance,
    private readonly graph: CallGraph,
  ) {}

  /** Why a user cannot take the instance as early as a parameter would. */
  hazardTo(user: User): Note | undefined {
    const { name, isAsync } = this.shared;
    const takings = this.graph.entriesTo(user.node);
    const isEarlier = !asksAtOnce(user) || this.changesIn(user).length > 0;
    const [held] = needsOf(user).filter((need) => !isImmediate(user, need));
    const hazard = (place: ts.Node | undefined, why: string) =>
      place && noteAt(place, 'unsafe-timing', `${user.name} cannot receive ${name}: ${why}.`);
    const runs = ts.isClassLike(user.node) ? 'constructs it' : 'calls it';
    if (isAsync && (isEarlier || held))
      return hazard(
        held ?? needsOf(user)[0],
        `it does not always wait for ${name} at once, so a parameter would start it early, and could fail with nobody waiting`,
      );
    const early = this.triggersInCycle(user, takings);
    return (
      hazard(
        early.find((trigger) => this.shared.handles.some((handle) => contains(handle, trigger))) &&
          takings.find((taking) => early.includes(taking)),
        `this ${runs} while ${name} itself is being made`,
      ) ??
      hazard(
        isEarlier ? early.find((trigger) => this.runsBeforeDefinition(user, trigger)) : undefined,
        `this ${runs} as modules load, when ${name} may not be defined yet`,
      ) ??
      hazard(
        isEarlier ? this.takingBeforeStart(user, takings) : undefined,
        `this may run before ${name} is started`,
      ) ??
      hazard(
        this.changesIn(user)[0] ?? (held && this.laterReplacement(user, takings)),
        `it would keep the old instance after this replaces it`,
      ) ??
      hazard(
        isEarlier ? this.mockWithoutAccessor(user) : undefined,
        `it would ask for ${name} in this test, whose mock has no accessor`,
      )
    );
  }

  /** Only code that the singleton's module loads can run before that module is done, or while it makes the instance. */
  private triggersInCycle(user: User, takings: ts.Node[]): ts.Node[] {
    const homes = [...new Set(this.definitionsFor(user).map(pathOf))];
    const mayBeLoaded = (node: ts.Node) => homes.some((home) => this.graph.mayLoad(home, pathOf(node)));
    return mayBeLoaded(user.node) ? [...this.graph.triggersOf(takings, mayBeLoaded)] : [];
  }

  private definitionsFor({ reads }: User): ts.Node[] {
    return [...this.shared.definitions, ...reads.map(({ handle }) => handle)];
  }

  private runsBeforeDefinition(user: User, trigger: ts.Node): boolean {
    if (immediateRunnerOf(trigger)) return false;
    return [...groupBy(this.definitionsFor(user), pathOf)].some(([home, definitions]) =>
      home === pathOf(trigger)
        ? definitions.some(({ end }) => trigger.pos < end)
        : loads(this.graph.index.project, home, pathOf(trigger)),
    );
  }

  private takingBeforeStart(user: User, takings: ts.Node[]): ts.Node | undefined {
    if (this.shared.starts.length === 0 || this.readsOnlyAliases(user)) return undefined;
    if (takings.length === 0) return needsOf(user)[0];
    return takings.find((taking) => !this.runsAfter(taking, this.completedStarts()));
  }

  /** All but a `start()` with no `await`, of a function that starts the singleton only after an `await` of its own. */
  private readonly completedStarts = memoize<void, ts.Node[]>(() => {
    const starts = [...this.triggersOf(this.shared.starts)];
    const deferring = new Set(
      starts.flatMap((start) => {
        const runner = immediateRunnerOf(start);
        return runner && followsAwait(start, runner) ? this.graph.callersOf(runner) : [];
      }),
    );
    return starts.filter((call) => ts.isAwaitExpression(call.parent) || !deferring.has(call));
  });

  /** Whether one of the marks has certainly run when a place does. */
  private runsAfter(place: ts.Node, marks: ts.Node[], seen = new Set<ts.Node>()): boolean {
    if (seen.has(place)) return true;
    seen.add(place);
    const { index } = this.graph;
    const runners = [immediateRunnerOf(place)];
    for (let runner; (runner = runners.at(-1)) && isFunc(runner) && !isNamed(runner);)
      runners.push(immediateRunnerOf(runner));
    const precedes = (mark: ts.Node) => {
      if (pathOf(mark) !== pathOf(place))
        return !immediateRunnerOf(mark) && this.isLoadedFirst(pathOf(mark), pathOf(place));
      if (index.isInTest(place) && !runners.at(-1)) return precedesInTest(mark, place);
      return (
        mark.end <= place.end &&
        mark !== place &&
        !contains(mark, place) &&
        runners.includes(immediateRunnerOf(mark))
      );
    };
    const named = runners.at(-1);
    const allAfter = (callers: ts.Node[]) =>
      callers.length > 0 && callers.every((caller) => this.runsAfter(caller, marks, new Set(seen)));
    if (marks.some(precedes)) return true;
    const owner = named && instanceOwnerOf(named);
    return !!named && seen.size < 8 && allAfter(this.graph.entriesTo(owner ?? named));
  }

  private isLoadedFirst(first: string, second: string): boolean {
    const { project } = this.graph.index;
    return loads(project, second, first) && !loads(project, first, second);
  }

  private readonly triggersOf = memoize((places: ts.Node[]) => this.graph.triggersOf(places));

  /** A constant of a module has its value already, and keeps it. */
  private readsOnlyAliases({ reads, calls }: User): boolean {
    const aliases: ts.Node[] = this.shared.aliases;
    return calls.length === 0 && reads.every(({ handle }) => aliases.includes(handle));
  }

  /** What a user itself does, after taking its parameters, that starts or replaces the instance which it then needs. */
  private changesIn(user: User): ts.Node[] {
    const { starts, replacements } = this.shared;
    if (this.readsOnlyAliases(user)) return [];
    return [...this.triggersOf(starts), ...this.triggersOf(replacements)].filter(
      (change) =>
        contains(user.node, change) &&
        isImmediate(user, change) &&
        needsOf(user).some((need) => change.pos < need.pos && !contains(change, need)),
    );
  }

  private laterReplacement(user: User, takings: ts.Node[]): ts.Node | undefined {
    const { graph } = this;
    if (this.readsOnlyAliases(user)) return undefined;
    const [inTests, inApplication] = partition(this.replacers(), (node) => graph.index.isInTest(node));
    const live = takings.filter((taking) => !graph.index.isInTest(taking));
    const comesFirst = (replacer: ts.Node) =>
      graph.runsOnce(replacer) &&
      live.length > 0 &&
      live.every((taking) => this.runsAfter(taking, [...graph.triggersOf([replacer])]));
    const late = inApplication.find((replacer) => !comesFirst(replacer));
    if (late ?? inTests.length === 0) return late;

    const triggers = [...graph.triggersOf(takings)];
    const isKept = (trigger: ts.Node) =>
      !immediateRunnerOf(trigger) ||
      holdingsIn(trigger.getSourceFile()).some(({ creation }) => creation === trigger);
    const outlivingTests = triggers.filter((trigger) => !graph.index.isInTest(trigger) && isKept(trigger));
    const steps = triggers.filter((trigger) => graph.index.isInTest(trigger) && !isInNamedFunction(trigger));
    return inTests.find(
      (replacer) =>
        steps.some((step) => pathOf(step) === pathOf(replacer) && mayPrecedeInTest(step, replacer)) ||
        outlivingTests.some((kept) => graph.mayLoad(pathOf(replacer), pathOf(kept))),
    );
  }

  /** Where the application or a test replaces the instance: past the singleton's own setters, and past test helpers. */
  private readonly replacers = memoize<void, ts.Node[]>(() => {
    const { graph, shared } = this;
    const homes = shared.definitions.map(pathOf);
    const sitesOf = (change: ts.Node, depth: number): ts.Node[] => {
      const runner = immediateRunnerOf(change);
      if (!runner || depth > 5 || !isFunc(runner) || !isNamed(runner)) return [change];
      const callers = graph.callersOf(runner);
      const isSetter =
        homes.includes(pathOf(change)) &&
        (isStatic(runner) || !instanceOwnerOf(runner) || ts.isConstructorDeclaration(runner));
      const isForTests = callers.length > 0 && callers.every((caller) => graph.index.isInTest(caller));
      if (!isSetter && !isForTests) return [change];
      const passedOn = instanceOwnerOf(runner)
        ? []
        : graph.index.valuesOf(runner).filter((value) => !callers.some((call) => contains(call, value)));
      return [...passedOn, ...callers.flatMap((caller) => sitesOf(caller, depth + 1))];
    };
    return shared.replacements.flatMap((change) => {
      const sites = sitesOf(change, 0);
      const [inTests, inApplication] = partition(sites, (site) => graph.index.isInTest(site));
      // A start that the application makes in one place replaces nothing.
      return shared.starts.includes(change) && inApplication.length === 1 ? inTests : sites;
    });
  });

  /** A test that never reaches the read can do with a mock that lacks the accessor. */
  private mockWithoutAccessor(user: User): ts.Node | undefined {
    const { graph } = this;
    const accessors = user.reads
      .map(({ handle }) => handle)
      .filter(isFunc)
      .filter((handle) => !ts.isGetAccessor(handle));
    const lacks = (mock: ModuleMock, accessor: Func) =>
      !!mock.exports && !keepsReal(mock) && !hasWord(mock.call.getSourceFile().text, functionName(accessor));
    return [...new Set(accessors)]
      .flatMap((accessor) => graph.index.mocksOf(accessor).filter((mock) => lacks(mock, accessor)))
      .find(({ call }) => graph.mayLoad(pathOf(call), pathOf(user.node)))?.specifier;
  }
}

/** It runs as the user is constructed or called, with no callback, method or `await` between. */
function isImmediate({ node, calls }: User, place: ts.Node): boolean {
  // The wrapper of a function that is passed on needs the instance whenever it is called.
  if (calls.includes(place) && !ts.isCallOrNewExpression(place)) return false;
  const runner = immediateRunnerOf(place);
  if (runner && ts.isPropertyDeclaration(runner)) return runner.parent === node;
  return (
    !!runner &&
    runner === signatureOf(node) &&
    !followsAwait(place, runner) &&
    !(runner as ts.FunctionDeclaration).asteriskToken
  );
}

function followsAwait(place: ts.Node, runner: ts.Node): boolean {
  return findAll(runner, ts.isAwaitExpression, isOutsideFunctions).some(({ end }) => end <= place.pos);
}

/** The user cannot be constructed or called without asking for the instance. */
export function asksAtOnce(user: User): boolean {
  const isCertain = (need: ts.Node) => {
    for (let node = need; !isFunc(node) && !ts.isPropertyDeclaration(node); node = node.parent) {
      const earlier = siblingsOf(node).filter(({ pos }) => pos < node.pos);
      if (isConditional(node) || earlier.some((statement) => holds(statement, ts.isReturnStatement)))
        return false;
    }
    return (
      ts.findAncestor(need, (outer) => isFunc(outer) || ts.isPropertyDeclaration(outer)) ===
      immediateRunnerOf(need)
    );
  };
  return needsOf(user).some((need) => isImmediate(user, need) && isCertain(need));
}

function isInNamedFunction(node: ts.Node): boolean {
  const runner = immediateRunnerOf(node);
  return !!runner && (!isFunc(runner) || isNamed(runner));
}

function partition<T>(items: T[], test: (item: T) => boolean): [T[], T[]] {
  return [items.filter(test), items.filter((item) => !test(item))];
}
