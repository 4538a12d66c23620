// Wiring from the root moves imports from the users up to their callers. That changes which modules load, and in what order.
import { specifiersLoadedIn } from '../../analysis/import-cycles';
import { keepsReal, moduleMocksIn, scriptsWith } from '../../analysis/tests/module-mocks';
import { referenceOf } from '../../patterns/syntax/exports';
import { allIn } from '../../patterns/syntax/nodes';
import { importersOf } from '../../project/imports';
import type { WorkspaceFile } from '../../project/workspace/file';
import { editsByFile, type Edit } from '../../syntax/edits';
import { writeTo } from '../../syntax/expressions';
import { memoize } from '../../syntax/memoize';
import { parse, pathOf } from '../../syntax/parse';
import { isInType, isReference } from '../../syntax/references';
import { applyEdits } from '../../syntax/text-edits';
import { ts } from '../../syntax/typescript';
import { immediateRunnerOf, type CallGraph } from './call-graph';

/** By version of the file. Its tree is not the project's, which would add it to every later program. */
const loadedSpecifiers = new WeakMap<WorkspaceFile, string[]>();

const SETS_UP = /^import ['"](?![^'"]*\.(?:s?css|less)['"])|^(?:require\(.*\)|dotenv)\.config\(/m;
const ENVIRONMENT = /\b(?:process\.env|globalThis|global|window)\b/;

export interface EarlyRead {
  place: ts.Node;
  /** The module that sets up the environment which it reads. Without one, it reads an import from a cycle. */
  setUp?: string;
}

export class LoadOrder {
  constructor(private readonly graph: CallGraph) {}

  /** The mock, in a test that loads a file, by which that test does without some modules. An import of them there would undo it. */
  mockKeepingOut(modules: string[], file: string): ts.Node | undefined {
    const { project } = this.graph.index;
    const tests = scriptsWith(project, (_, path) => this.graph.mayLoad(path, file));
    for (const { mocks, loaded } of tests.map(this.loadingOf)) {
      const missing = modules.find((module) => !loaded.has(module));
      const mock =
        missing && loaded.has(file) && !mocks.some(({ module }) => module === file)
          ? mocks.find(({ module }) => this.graph.mayLoad(module, missing))
          : undefined;
      if (mock) return mock.specifier;
    }
    return undefined;
  }

  private readonly loadingOf = memoize((test: ts.SourceFile) => {
    const all = moduleMocksIn(this.graph.index.project, test);
    // A runner loads the real module to make a mock up.
    const mocks = all.filter((mock) => mock.exports && !keepsReal(mock));
    const isMocked = (path: string) => mocks.some(({ module }) => module === path);
    const order = orderFrom(pathOf(test), (path) => (isMocked(path) ? [] : this.importsIn(path)));
    return { mocks, loaded: new Set([...order.keys(), ...mocks.map(({ module }) => module)]) };
  });

  /** A read, as modules load, of something that a module would no longer have defined or set up by then. */
  readTooEarly(edits: Edit[]): EarlyRead | undefined {
    const { project } = this.graph.index;
    const edited = new Map(
      [...editsByFile(edits)].map(([file, own]) => [pathOf(file), applyEdits(file.text, own)]),
    );
    const importsAfter = memoize((path: string) =>
      edited.has(path)
        ? this.resolved(path, this.specifiersIn(path, edited.get(path)!))
        : this.importsIn(path),
    );
    const isGoing = (name: ts.Node) =>
      edits.some(
        ({ file, start, end }) => file === name.getSourceFile() && start < name.end && name.end <= end,
      );
    for (const entry of this.entriesAbove([...edited.keys()])) {
      const [before, after] = [orderFrom(entry, this.importsIn), orderFrom(entry, importsAfter)];
      const isOvertaken = (module: string, by: string) =>
        before.get(module)! < before.get(by)! && after.get(module)! > after.get(by)!;
      for (const [path, rank] of after)
        for (const module of importsAfter(path).filter((imported) => after.get(imported)! > rank)) {
          const overtakers = [...after.keys()].filter((other) => isOvertaken(module, other));
          const file = overtakers.length > 0 ? project.syntaxOf(path) : undefined;
          const reads = (file ? allIn(file, ts.isIdentifier) : []).filter((name) => {
            const specifier = isReference(name) && !isInType(name) && referenceOf(name)?.specifier;
            return specifier && project.resolve(specifier, path) === module && !isGoing(name);
          });
          const triggers = this.graph.triggersOf(reads, (place) => this.graph.mayLoad(module, pathOf(place)));
          const early = [...triggers].find(
            (trigger) => !immediateRunnerOf(trigger) && overtakers.includes(pathOf(trigger)),
          );
          if (early) return { place: early };
        }
      for (const setUp of [...before.keys()].filter(this.setsUpEnvironment)) {
        const overtakers = [...after.keys()].filter((other) => isOvertaken(setUp, other));
        const place = overtakers.map(this.environmentReadIn).find(Boolean);
        if (place) return { place, setUp };
      }
    }
    return undefined;
  }

  /** `import 'dotenv/config'`, `import './polyfills'` or `dotenv.config()`. */
  private readonly setsUpEnvironment = (path: string) => SETS_UP.test(this.textOf(path));

  private readonly environmentReadIn = memoize((path: string) => {
    const file = ENVIRONMENT.test(this.textOf(path)) ? this.graph.index.project.syntaxOf(path) : undefined;
    return (file ? allIn(file, ts.isIdentifier) : []).find(
      (name) =>
        /^(?:process|globalThis|global|window)$/.test(name.text) &&
        isReference(name) &&
        ENVIRONMENT.test(name.parent.getText()) &&
        !writeTo(name.parent) &&
        !immediateRunnerOf(name),
    );
  });

  private textOf(path: string): string {
    return this.graph.index.project.workspace.file(path)?.content().text ?? '';
  }

  /** The modules that lead to some files, and that no module of the application imports. */
  private entriesAbove(paths: string[]): string[] {
    const { project } = this.graph.index;
    const isOwn = (path: string) => !project.workspace.isTest(path);
    const above = new Set(paths.filter(isOwn));
    const entries: string[] = [];
    for (const path of above) {
      const importers = importersOf(project, path)
        .map(({ file }) => file.path)
        .filter((importer) => isOwn(importer) && this.importsIn(importer).includes(path));
      if (importers.length === 0) entries.push(path);
      for (const importer of importers) above.add(importer);
    }
    return entries;
  }

  private readonly importsIn = memoize((path: string): string[] => {
    const file = this.graph.index.project.workspace.file(path);
    if (!file || file.kind === 'manifest' || file.kind === 'markup') return [];
    if (!loadedSpecifiers.has(file))
      loadedSpecifiers.set(file, this.specifiersIn(path, file.content().text ?? ''));
    return this.resolved(path, loadedSpecifiers.get(file)!);
  });

  private specifiersIn(path: string, text: string): string[] {
    const { project } = this.graph.index;
    project.checkpoint();
    return specifiersLoadedIn(project, parse(path, text));
  }

  private resolved(path: string, specifiers: string[]): string[] {
    return specifiers.flatMap((specifier) => this.graph.index.project.resolve(specifier, path) ?? []);
  }
}

/** The modules that an entry loads, numbered in the order in which their code runs. */
function orderFrom(entry: string, importsIn: (path: string) => string[]): Map<string, number> {
  const started = new Set<string>();
  const order = new Map<string, number>();
  const load = (path: string) => {
    if (started.has(path)) return;
    started.add(path);
    importsIn(path).forEach(load);
    order.set(path, order.size);
  };
  load(entry);
  return order;
}
