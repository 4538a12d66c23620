import type { FileChange, LineColumn, Note, Span } from '../syntax/model';
import type { SingletonForm } from '../patterns/model';

export type Conversion = 'singleton' | 'multiton' | 'pool' | 'factory' | 'plain' | 'inject';

export interface Options {
  /** The accessor, the factory method, plain's export, or inject's parameter. */
  name?: string;
  /** Singleton. Default: lazy. */
  form?: SingletonForm;
  /** Async singleton: the method to await once. Default: the only async one. */
  initializer?: string;
  /** Singleton: `setInstance(fake)` and `resetInstance()`. Multiton: `resetInstances()`. */
  testSeam?: boolean;
  /** Singleton with no arguments: `static get instance()` in place of a method. */
  getter?: boolean;
  /** Singleton and multiton: forget the instance in the methods by which callers end its life. */
  evict?: boolean;
  /** Multiton: the constructor parameters, or paths such as `options.name`, that form the key. Default: all parameters. */
  keys?: string[];
  /** Multiton: `hasInstance` and `deleteInstance`. Default: true. */
  helpers?: boolean;
  /** Pool: fields that survive reuse with their contents. */
  keep?: string[];
  /** Pool: released objects kept at most. Default: 64. */
  maxIdle?: number;
  /** Pool: a cap on objects out. Adds `tryAcquire()` and `available`. */
  maxActive?: number;
  /** `adapt`, the default, keeps the tests passing. `rewrite` treats them as any caller. */
  tests?: 'adapt' | 'rewrite';
  /** Inject: the classes and functions that receive the instance. Default: all that can. */
  into?: string[];
  /** Inject: a parameter that defaults to the instance, or a required one that the entry point fills. Default: default. */
  wiring?: 'default' | 'root';
}

export interface ConversionRequest {
  path: string;
  /** 'default' for an anonymous default export. */
  className: string;
  position?: LineColumn;
  conversion: Conversion;
  options?: Options;
  /** For the options that are left out. A class that has the pattern already keeps its form and its seam instead. */
  defaults?: Options;
}

export type ConversionPlan =
  | {
      status: 'ready';
      changes: FileChange[];
      warnings: Note[];
      /** The callers that were rewritten, and the files that they are in. */
      rewritten: { calls: number; files: number };
      /** How many calls of a pool's `release` were inserted. */
      releases?: number;
    }
  | { status: 'refused'; reasons: Note[] };

/** What one file's syntax says about a class: enough for menus and prompts, with no other file read. */
export interface ClassOutline {
  /** As `ConversionRequest.className` takes it. */
  name: string;
  span: Span;
  /** From the first modifier to the opening brace. */
  header: Span;
  /** Why a conversion cannot apply, whatever its options. */
  obstacles: Partial<Record<Conversion, Note>>;
  /** Set when the class is a singleton already: converting it can only change its form or add the seam. */
  singleton?: { form: SingletonForm; testSeam: boolean };
  /** The class is a multiton already: converting it can only add the seam. */
  multiton: boolean;
  /** Candidates for `keys`: parameters, and paths such as `options.name`. */
  keyCandidates: string[];
  /** The default `name` of a plain class's instance. */
  instanceName: string;
  /** Candidates for `initializer`. */
  asyncMethods: string[];
  /** Candidates for `keep`: instance fields that hold an object. */
  keepableFields: string[];
}

/** How a project's own singletons hand out their instance. */
export interface AccessorConvention {
  name: string;
  getter: boolean;
  /** A class that does so. */
  example: string;
}
