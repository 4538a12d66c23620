import { markAsModule } from '../syntax/compiler-internals';
import { parseWith, pathOf } from '../syntax/parse';
import { morph, type ts } from '../syntax/typescript';
import { isModule } from './module-syntax';

/** A version of a file. Its text is read only if the stamp is new. */
export interface FileVersion {
  stamp: string;
  /** Though it may neither import nor export. */
  isModule?: boolean;
  read: () => string | undefined;
}

/** The file that an import leads to in one program. */
export type ImportResolver = (specifier: string, importer: string) => ts.ResolvedModuleFull | undefined;

/**
 * A ts-morph project that outlives requests, and owns their trees, program and checker. It has no disk and follows no
 * import: it holds the standard library and the files that it is given, and keeps a tree while requests ask for it.
 */
export class Compilation {
  private readonly project: morph.Project;
  private readonly library: ReadonlySet<ts.SourceFile>;
  private readonly held = new Map<string, { stamp: string; file: morph.SourceFile }>();
  private readonly requested = new Set<string>();
  private resolveImport: ImportResolver = () => undefined;
  private marker: morph.SourceFile | undefined;
  private programCount = 0;

  constructor(compilerOptions: ts.CompilerOptions) {
    this.project = new morph.Project({
      compilerOptions,
      useInMemoryFileSystem: true,
      resolutionHost: () => ({
        resolveModuleNames: (names, importer) => names.map((name) => this.resolveImport(name, importer)),
      }),
    });
    // Loaded first, the library's globals win over a script's, as they do in the user's build.
    this.library = new Set(this.rebuild().getSourceFiles());
  }

  startRequest(): void {
    this.requested.clear();
    // Of two scripts that declare a name the first wins, so their order must not depend on earlier requests.
    this.forget([...this.held].flatMap(([path, { file }]) => (isModule(file.compilerNode) ? [] : [path])));
  }

  /** Undefined when the file cannot be read, or nests too deeply. Ask once a request: a file must keep its tree. */
  treeOf(path: string, version: FileVersion): ts.SourceFile | undefined {
    this.requested.add(path);
    const known = this.held.get(path);
    if (known?.stamp === version.stamp) return known.file.compilerNode;
    this.forget([path]);
    const text = version.read();
    if (text === undefined) return undefined;
    const tree = parseWith(path, text, (name, script) => {
      // ts-morph would drop a byte-order mark, and so move every offset.
      const file = this.project.createSourceFile(this.freeFileName(name), script.replace(/^\uFEFF/, ' '));
      this.held.set(path, { stamp: version.stamp, file });
      // Marked as an ES module, a CommonJS file would lose its exports.
      if (version.isModule && !isModule(file.compilerNode)) markAsModule(file.compilerNode);
      return file.compilerNode;
    });
    if (!tree) this.forget([path]);
    return tree;
  }

  /** A program, with a checker of its own, of the files that this request has asked for. */
  newProgram(resolveImport: ImportResolver): ts.Program {
    this.forget([...this.held.keys()].filter((path) => !this.requested.has(path)));
    this.resolveImport = resolveImport;
    const program = this.rebuild();
    // What a `/// <reference lib>` brought in lasts no longer than the request.
    for (const tree of program.getSourceFiles()) {
      if (this.library.has(tree) || this.held.has(pathOf(tree)) || tree === this.marker?.compilerNode)
        continue;
      this.held.set(tree.fileName, { stamp: '', file: this.project.getSourceFileOrThrow(tree.fileName) });
      this.requested.add(tree.fileName);
    }
    return program;
  }

  /** ts-morph's node for a node of a tree from `treeOf`. */
  wrap(node: ts.Node): morph.Node {
    if (!node.parent) return this.held.get(pathOf(node))!.file;
    return this.wrap(node.parent).forEachChild((child) => (child.compilerNode === node ? child : undefined))!;
  }

  private rebuild(): ts.Program {
    // While the files stay the same ts-morph reuses resolved imports, and the checker, which a cancellation can spoil.
    this.marker?.forget();
    this.marker = this.project.createSourceFile(`/.program-${this.programCount++}.ts`, 'export {};');
    return this.project.getProgram().compilerObject;
  }

  /** The scripts of a.vue go by the name a.vue.ts, which a real file may have too. */
  private freeFileName(name: string): string {
    return this.project.getSourceFile(name) ? this.freeFileName(name.replace(/\.\w+$/, '_$&')) : name;
  }

  private forget(paths: string[]): void {
    for (const path of paths) {
      this.held.get(path)?.file.forget();
      this.held.delete(path);
    }
  }
}

/** Each has a standard library of its own, of up to 80 MB. */
const MOST_COMPILATIONS = 3;

const compilations = new Map<string, Compilation>();

/** Starts a request. ts-morph parses all again when its options change, so each set of options has its own project. */
export function compilationFor(options: ts.CompilerOptions): Compilation {
  const key = JSON.stringify(options);
  const compilation = compilations.get(key) ?? new Compilation(options);
  // The map's order is then the order of last use.
  compilations.delete(key);
  compilations.set(key, compilation);
  for (const old of [...compilations.keys()].slice(0, -MOST_COMPILATIONS)) compilations.delete(old);
  compilation.startRequest();
  return compilation;
}
