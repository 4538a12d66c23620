// What is known of one file, as plain data. It is stored between windows, and the join answers from it with no parse.
import type { LineColumn, Place, Span } from '../../syntax/model';
import type { Pattern } from '../model';
import type { Reference } from '../syntax/exports';

/** A class, or something that a module declares or exports. The span is that of its name. */
export interface Definition extends Span {
  name: string;
  from: LineColumn;
  /** A `constructor` is a function that may be used as a class. */
  kind: 'class' | 'constructor' | 'other';
  /** The namespace that declares it, or '' at the top level. Undefined where code may attach it to any object. */
  namespace?: string;
  base?: Target;
  decorators?: Target[];
  /** Where the mention starts that gives it its whole value: the `A` of `const a = A.get()`. */
  valueAt?: number;
}

/** What an expression names: a definition of this file, by index, or something of another; then its members. */
export type Target = { definition: number; names: string[] } | Reference;

/** Code that runs as one: a function, a member, a construction, or the module's top level. */
export interface Unit {
  /** The class or function that has it, by index. */
  owner?: number;
  /** Empty for a function's body and a construction. Otherwise as in `create`, `prototype.run` or `get instance`. */
  member: string;
  when: 'load' | 'construction' | 'call';
}

/** A sighting, before the other files have had their say. Numbers are indexes of definitions. */
export interface SightingFacts {
  pattern: Pattern;
  form: string;
  /** Among the forms: the lower one wins. */
  rank: number;
  target?: Target;
  declared?: number;
  name?: string;
  handles: number[];
  keeper?: number;
  /** The names of the functions that hand an instance out. */
  accessors: string[];
  /** The names of those that take one back. */
  releasers: string[];
  /** The keeper's static field that has the instance. */
  field?: string;
  /** The code that makes the instance and stores it, or registers its class. */
  making: Span[];
  /** The constructor stores `this`, so the instance can be asked for while it is made. */
  storesThis: boolean;
  maxConstructions?: number;
  allowsNew?: boolean;
  storedThrough?: string[];
  template?: number;
  conversions?: string[];
  faults: { code: string; place: Place; isFixable?: boolean }[];
}

export interface FileFacts {
  /** It is no module, so its classes are global. */
  isScript: boolean;
  definitions: Definition[];
  exports: [name: string, target: Target][];
  /** The default export is the module itself: `module.exports = …`. */
  exportsWhole: boolean;
  /** The specifiers of `export * from`. */
  starExports: string[];
  /** The specifiers of the modules that run before this one, in order. */
  loads: string[];
  targets: Target[];
  units: Unit[];
  /** Packed, since a large workspace has a million. See `mentions.ts`. */
  mentions: number[];
  sightings: SightingFacts[];
  /** The lines whose findings a comment silences. No codes means all. */
  silenced: { line: number; codes: string[] }[];
}

export interface PlacedSighting extends SightingFacts {
  path: string;
}
