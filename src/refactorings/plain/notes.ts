import type { NoteCatalog } from '../refactoring';

export const PLAIN_NOTES: NoteCatalog = {
  refusals: {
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
