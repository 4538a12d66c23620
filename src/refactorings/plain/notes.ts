import type { NoteCatalog } from '../refactoring';

export const PLAIN_NOTES: NoteCatalog = {
  warnings: {
    'test-idiom': [
      'A test resets or replaces the instance in a way that a constant cannot follow',
      'Change the members of the constant, or give the test an instance of its own',
    ],
    'vacuous-test': ['A test compares the instance with itself', 'Remove it'],
    'no-longer-replaced': [
      'Code emptied the store or put in another instance, which importers of the constant will not see',
      'Give that code an object of its own',
    ],
  },
  refusals: {
    'kept-elsewhere': [
      'A container, a module, a function or another class keeps the instance, and the class is plain already',
      'None needed',
    ],
    'keeps-other-class': [
      'The class only hands out an object of another class',
      'Export that object by hand',
    ],
    'made-elsewhere': [
      'The constructor records `this`, and a framework or a subclass constructs it',
      'Get the instance from that code',
    ],
    'never-stored': ['The accessor makes a new object on each call', 'Apply the fix that stores it'],
    'shared-statics': ['It is a monostate, with no one instance', 'Make the static fields instance fields'],
    'async-singleton': ['An exported constant cannot be awaited', 'Change it to the lazy form first'],
    'indirect-use': [
      'The accessor is destructured, imported by name, spied on, or reached through an object or a global; or callers get a class of statics from `Object.assign`',
      'Write `Config.getInstance`, or remove the spy',
    ],
    'cannot-export': [
      'The module has `export =`, its exports are frozen or under a condition that is no `if`, or the class has no name outside itself',
      'Use a named or default export',
    ],
    'cannot-import': [
      'A caller reaches the class in a way that cannot bring the instance too',
      'Import the class by its name',
    ],
  },
};
