import type { NoteCatalog } from '../refactoring';

export const POOL_NOTES: NoteCatalog = {
  warnings: {
    'release-needed': [
      'The places where the object may outlive its block, so that no release was inserted',
      'Call `release` where it is done with',
    ],
    reallocated: [
      'Each `acquire` still allocates these fields, or an object of the base, so the pool saves little',
      'Keep the fields, as the editor offers, or do not pool the class',
    ],
    'kept-from-parameter': [
      'A kept field is built from a constructor parameter',
      'Do not keep it, unless every caller passes the same',
    ],
    'kept-apart': ['A kept field shares an object with one that is built anew', 'Keep both, or neither'],
    'kept-added-to': [
      'Construction adds to a kept field, and will on each reuse',
      'Empty the field first, or fill it where it is built',
    ],
    'relies-on-reset': [
      'Inherited state is left to `reset()`',
      'Check that it restores all of it, without the arguments',
    ],
    'made-configurable': [
      "A defined property, perhaps a base's, gets `configurable: true`",
      'None, unless something relies on it being undeletable',
    ],
    'decorated-member': [
      'What a decorator injects or caches is not renewed',
      'Check that it need not be, or renew it in `initialize`',
    ],
    'outside-state': [
      'A method keeps something in a table keyed by `this`',
      'Delete the entry in `initialize`, or before each release',
    ],
  },
  refusals: {
    'inherited-state': [
      "A base's state [cannot be copied](pool.md#inherited-state)",
      'Add a `reset()` without parameters that restores it',
    ],
    'reactive-class': [
      'A Svelte rune or a MobX call [cannot run again](pool.md#reactive-classes) on a reused object',
      'The message names the construct, and what to do with it',
    ],
    'frozen-instance': [
      'The constructor freezes the object, or seals one that needs keys deleted',
      'Remove the call',
    ],
    'fixed-property': [
      'A property is defined as not configurable, or may be',
      'Give it `configurable: true` in an object literal',
    ],
    'computed-field': ["A field's name is computed by a call or an operator", 'Put the name in a constant'],
    'constructor-returns': [
      'The constructor may return another object',
      'Move that choice to a static method',
    ],
    'default-reads-this': ["A parameter's default reads the object", "Move it into the constructor's body"],
    'tangled-super': [
      'The constructor cannot be split after `super(…)`',
      'Call `super` once, and share only constants across that line',
    ],
    'kept-twice': [
      'A kept field is assigned twice, or by a method that construction calls',
      'Build it in its initializer or in one constructor statement',
    ],
    'bad-option': [
      '`keep` names something that is not a field of the class itself',
      'Name one of its own fields',
    ],
  },
};
