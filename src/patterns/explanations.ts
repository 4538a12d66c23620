import type { Pattern } from './model';

const EXPLANATIONS: Record<Pattern, Record<string, string>> = {
  singleton: {
    lazy: 'One instance, made on first use and handed out by a static method or getter.',
    eager: 'One instance, made when the class is defined and kept in a static field.',
    async:
      'One instance with an asynchronous start. The promise is kept, so concurrent callers share that start.',
    global: 'One instance, kept on the global object, so that a second copy of the module finds it.',
    module: 'The class is constructed once in the workspace, and a module exports that instance.',
    'self-registering':
      'Other code, often a framework, calls the constructor, which records the instance for everyone else.',
    monostate: 'There can be any number of objects, but their state is static, so they act as one.',
    ambient: 'A static current instance with a default. It is meant to be replaced, for example in a test.',
    di: 'A dependency injection container owns the lifetime, and gives every consumer the same instance.',
    constructor: 'The constructor returns the stored instance, so every `new` gives the same object.',
    accessor: 'A function or closure hands out one instance, which it keeps in a variable outside any class.',
  },
  multiton: {
    lazy: 'One instance a key, made on the first request for that key.',
    fixed: 'One instance for each of a closed set of keys, all made up front.',
  },
  pool: {
    generic: 'Lends objects and takes them back for reuse.',
    self: 'The class pools its own instances: static members lend them and take them back.',
  },
  factory: {
    switch: 'Picks the class to construct by a key. A new product needs a new case.',
    registry: 'Makes products that were registered by key. A new product needs no change here.',
  },
  marker: {
    brand: 'A mark with no behaviour: a symbol on the object, and a guard that tests for it.',
    decorator: 'A class decorator that only records the class, with data that is read at run time.',
  },
  locator: {
    registry: 'Callers ask it for a service by token or name, so a test can register another.',
  },
};

/** A sentence or two on a form, for a tooltip. */
export function explainForm(pattern: Pattern, form: string): string {
  const forms = EXPLANATIONS[pattern];
  return Object.hasOwn(forms, form) ? forms[form]! : `A ${pattern} of the form "${form}".`;
}
