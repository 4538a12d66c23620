import type { ts } from '../syntax/typescript';
import type { Pattern } from './model';
import type { Class } from './syntax/classes';
import type { Func } from './syntax/nodes';
import type { Slot } from './syntax/slots';
import type { SlotWrite } from './syntax/writes';

/** What one file shows of a pattern: what it is, and which nodes make it so. Other files may still have a say. */
export interface Sighting {
  pattern: Pattern;
  form: string;
  /** The class, perhaps an imported one. If the workspace declares it, it is what gets listed. */
  classReference?: ts.Node;
  /** The class, function or variable that gets listed otherwise. */
  declaration?: ts.Node;
  /** What the declaration is listed as, where only a comment says so. */
  name?: string;
  /** The variables and functions through which other code gets the instance. */
  handles?: ts.Node[];
  /** Set when it is no pattern if the class is constructed more often than this. */
  maxConstructions?: number;
  allowsNew?: boolean;
  /** Set when it is no pattern unless other code writes or calls one of these static members. */
  storedThrough?: string[];
  /** The base class, mixin or decorator that makes a singleton of each class that is built on it. */
  template?: ts.Node;

  /** The class whose members keep the instance or hand it out. */
  keeper?: Class;
  /** The keeper's static code constructs the keeper, so no other code needs its constructor. */
  makesItself?: boolean;
  /** Where the instance is kept, or the table of instances. */
  slot?: Slot;
  /** The stores of a newly made instance, or of a promise of one. */
  writes?: (SlotWrite & { isPromised?: boolean })[];
  /** The `new` whose result an accessor should put in the slot, and does not. */
  unstored?: ts.NewExpression;
  /** Of a pool: the functions that lend an object, and those that take one back. */
  lenders?: Func[];
  releasers?: Func[];
}

export interface Form {
  find(file: ts.SourceFile): Sighting[];
}
