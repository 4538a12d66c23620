// Who runs a piece of code, found backwards from it: a forward search would have to load all that it can reach.
import { runnerOf } from '../../patterns/syntax/bindings';
import { nameOf } from '../../patterns/syntax/classes';
import { allIn, isFunc, lastName } from '../../patterns/syntax/nodes';
import { importersOf } from '../../project/imports';
import { importsOf } from '../../project/written-imports';
import type { ClassNode } from '../../syntax/classes';
import { isStatic } from '../../syntax/declarations';
import { callOf, isAccess, isEagerCallback, wrapped } from '../../syntax/expressions';
import { memoize } from '../../syntax/memoize';
import { hasWord } from '../../syntax/names';
import { pathOf } from '../../syntax/parse';
import { ts } from '../../syntax/typescript';
import type { ReferenceIndex } from './references';
import { isNamed } from './users';

export class CallGraph {
  constructor(readonly index: ReferenceIndex) {}

  /** The places that run a function, or that construct a class. None for a callback, which runs at some later time. */
  readonly callersOf = memoize((runner: ts.Node): ts.Node[] => {
    if (ts.isClassLike(runner)) return this.index.constructorCallsOf(runner);
    if (ts.isConstructorDeclaration(runner) || ts.isPropertyDeclaration(runner))
      return this.callersOf(runner.parent);
    if (!isFunc(runner) || !isNamed(runner)) return [];
    const owner = instanceOwnerOf(runner);
    const values = owner ? this.accessesNear(owner, nameOf(runner)) : this.index.valuesOf(runner);
    return ts.isAccessor(runner) ? values : values.flatMap((value) => callOf(value) ?? []);
  });

  /** The places where a function is passed on, to be called at some time from then on. */
  readonly handoversOf = memoize((runner: ts.Node): ts.Node[] => {
    if (!isFunc(runner) || !isNamed(runner) || ts.isAccessor(runner) || instanceOwnerOf(runner)) return [];
    return this.index
      .valuesOf(runner)
      .filter((value) => !callOf(value) && !isAccess(wrapped(value).parent))
      .filter((value) => !this.index.isInTest(value) || !isShownToTestTool(value));
  });

  /** A runner cannot start before one of these places has been reached. */
  entriesTo(runner: ts.Node): ts.Node[] {
    return [...this.callersOf(runner), ...this.handoversOf(runner)];
  }

  /** An instance member is known by its name alone. */
  accessesNear(owner: ClassNode, name: string): ts.PropertyAccessExpression[] {
    return this.filesNear(owner, name)
      .flatMap((file) => allIn(file, ts.isPropertyAccessExpression))
      .filter((access) => access.name.text === name);
  }

  /** The `name` of `const { name } = object`. */
  destructuringsNear(owner: ClassNode, name: string): ts.BindingElement[] {
    return this.filesNear(owner, name)
      .flatMap((file) => allIn(file, ts.isBindingElement))
      .filter(
        (element) =>
          ts.isObjectBindingPattern(element.parent) &&
          lastName(element.propertyName ?? element.name) === name,
      );
  }

  /** The files of a class and of its subclasses, and those of their importers that have a word. */
  private filesNear(owner: ClassNode, word: string): ts.SourceFile[] {
    const homes = this.index.familyOf(owner).map(pathOf);
    const importers = homes
      .flatMap(this.importersOf)
      .filter((file) => file.kind !== 'markup' && hasWord(file.content().text ?? '', word));
    const paths = new Set([...homes, ...importers.map(({ path }) => path)]);
    return [...paths].flatMap((path) => this.index.project.syntaxOf(path) ?? []);
  }

  private readonly importersOf = memoize((path: string) =>
    importersOf(this.index.project, path).map(({ file }) => file),
  );

  /** By the text of the imports, so it errs towards yes. A module loads itself. */
  mayLoad(from: string, to: string): boolean {
    return this.importedBy(from).has(to);
  }

  private readonly importedBy = memoize((from: string) => {
    const { project } = this.index;
    const reached = new Set([from]);
    for (const path of reached) {
      const file = project.workspace.file(path);
      for (const { specifier } of file ? importsOf(file) : [])
        reached.add(project.resolve(specifier, path) ?? from);
    }
    return reached;
  });

  /** The places, and all whose evaluation may run one of them. The search does not go on from those it may not `enter`. */
  triggersOf(places: ts.Node[], enter = (_place: ts.Node) => true): Set<ts.Node> {
    const triggers = new Set<ts.Node>();
    for (let level = places; level.length > 0;) {
      this.index.project.checkpoint();
      const fresh = [...new Set(level)].filter((place) => !triggers.has(place) && enter(place));
      for (const place of fresh) triggers.add(place);
      const runners = [...new Set(fresh.flatMap((place) => immediateRunnerOf(place) ?? []))];
      this.index.prefetch(runners.filter((runner) => !isFunc(runner) || isNamed(runner)));
      level = runners.flatMap((runner) => [
        ...this.callersOf(runner),
        ...this.handoversOf(runner).filter(isEagerCallback),
      ]);
    }
    return triggers;
  }

  /** It runs as its module loads, or through a chain of functions that are each called from one place. */
  runsOnce(place: ts.Node, seen = new Set<ts.Node>()): boolean {
    const runner = immediateRunnerOf(place);
    const isRepeated = (node: ts.Node) =>
      node === runner
        ? 'quit'
        : ts.isIterationStatement(node, false) || (isFunc(node) && isEagerCallback(node));
    if (ts.findAncestor(place, isRepeated)) return false;
    if (!runner) return true;
    if (this.handoversOf(runner).length > 0) return false;
    const [caller, ...others] = this.callersOf(runner).filter((call) => !this.index.isInTest(call));
    return !!caller && others.length === 0 && !seen.has(runner) && this.runsOnce(caller, seen.add(runner));
  }
}

/** The function or field initializer whose run reaches a node. Undefined when it runs as its module loads. */
export function immediateRunnerOf(node: ts.Node): ts.Node | undefined {
  const runner = runnerOf(node);
  return runner && isEagerCallback(runner) ? immediateRunnerOf(runner) : runner;
}

/** `expect(run)`, `mocked(run)`, `.toHaveBeenCalledWith(run)`: nothing calls it from there. */
function isShownToTestTool(value: ts.Node): boolean {
  const call = ts.findAncestor(value.parent, (outer) => ts.isCallExpression(outer) || isFunc(outer));
  const callee = call && ts.isCallExpression(call) ? call.expression.getText() : '';
  // A cast that is kept in a constant is there to set up a mock.
  return (
    /expect|assert|should|mock|spy|stub|^t\./i.test(callee) || ts.isVariableDeclaration(wrapped(value).parent)
  );
}

/** The class of an instance method, or of a function in an instance field. */
export function instanceOwnerOf(func: ts.Node): ClassNode | undefined {
  const member = ts.isExpression(func) ? wrapped(func).parent : func;
  return ts.isClassLike(member.parent) && !isStatic(member) ? member.parent : undefined;
}
