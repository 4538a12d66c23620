import type { NoteCatalog } from './refactoring';

/** The codes that several conversions share. */
export const COMMON_NOTES: NoteCatalog = {
  warnings: {
    'different-arguments': [
      "Callers pass different arguments, or one passes a parameter or loop variable, and a singleton uses only the first call's",
      'Take the multiton that is offered',
    ],
    'ignored-arguments': [
      'Callers differ in an argument that is no key, or one passes a parameter or loop variable there',
      'Add it to the keys',
    ],
    'fresh-key': [
      'A key is a new value on each call, so no instance is ever found again',
      'Key it by a name or an id, which may be a property: `options.name`',
    ],
    'key-default': ["A key's default cannot be worked out before construction", 'Make the default a literal'],
    'argument-count': [
      'The constructor reads `arguments`, and will always get every parameter',
      'Test the parameters against `undefined`',
    ],
    'constructs-itself': [
      'The class constructs itself, as in `clone()`; that object is not shared',
      'Keep it, or call the accessor there',
    ],
    'shared-type-parameter': [
      'One instance serves every type argument',
      'Use the class with one type, or remove the parameter',
    ],
    'shared-in-tests': [
      'Tests will share state, and [no reset](tests.md#state) could be written for them',
      'Reset the instance between them',
    ],
    'merged-in-tests': [
      'A test makes several objects, which will be one',
      'Run it. If it fails, that code needs a multiton with other keys, or objects of its own',
    ],
    'shared-disposed': [
      'A caller ends the life of the instance, with `dispose()`, `close()`, `using` or the like, so later callers get a dead one',
      'Take the eviction that is offered, or end it only at shutdown',
    ],
    'open-constructor': [
      'Something still needs the constructor, so it stays public',
      'Pass a function that calls the accessor, then make the constructor private',
    ],
    'unfollowed-caller': [
      'A `new` is likely to reach the class through a global, a property such as `App.Store`, a variable that is assigned later, or a UMD wrapper',
      'Change it by hand',
    ],
    subclass: ['A subclass inherits the accessor, which gives the base', 'Convert the subclass too'],
    'mocked-module': [
      'A test replaces the class with [a double](tests.md#doubles) that could not be adapted',
      'Give the mock what callers now use',
    ],
    'platform-twin': [
      "Another module takes this one's place on some platform: `store.ios.ts`, or a condition or `browser` entry in package.json",
      'Convert its class too',
    ],
    'hides-inherited': ['The new static hides an inherited one', "Call the base's on the base"],
    'public-api': [
      'The package exports the class, and its users are not rewritten',
      'Release it as a breaking change',
    ],
    replaceable: [
      'The state cannot be private: a declaration file lists the members of a class expression or of `X<T>`',
      'Use a class declaration there',
    ],
    'template-construction': ['A template or markup file may use the class', 'Change it by hand'],
    'unresolved-import': [
      'A file may use or re-export the class through a computed path, a loader, an auto-import or an import that does not resolve',
      'Add the alias to `paths`',
    ],
    'skipped-file': [
      'A file or folder is unreadable, past [a limit](conversions.md#limits), or ignored as build output',
      'Check it by hand',
    ],
    'bad-config': ['A tsconfig or jsconfig is malformed, and only the rest of it was used', 'Correct it'],
    'unused-option': [
      'The option is one that only another conversion takes, or has nothing to act on',
      'Leave it out',
    ],
  },
  refusals: {
    'abstract-class': ['It has no instances of its own', 'Convert a subclass'],
    'ambient-class': ['It is only declared here', 'Convert it where it is implemented'],
    'already-converted': ['It has the pattern', 'For a singleton, choose another form or the test seam'],
    'is-singleton': [
      'A pool or a factory would make more instances of a singleton whose constructor is closed',
      'Convert it to a plain class first',
    ],
    'not-a-singleton': ['There is no static accessor or field to take away', 'None needed'],
    'syntax-error': ["The class's file or a caller's does not parse", 'Fix the error'],
    'name-clash': ['The class has a static of a name that the pattern needs', 'Rename it'],
    'inherited-clash': [
      'A base or a subclass has such a static, and one cannot override the other',
      'Rename it',
    ],
    'reassigned-class': [
      "The class's name is assigned another class, as in `A = wrap(A)`, or a decorator returns a function that lacks its statics",
      'Give the wrapper a name of its own, or return a subclass',
    ],
    'frozen-class': [
      'The class is frozen, and the static that has to be assigned cannot be `#private`',
      'Seal the class instead',
    ],
    'look-alike-class': [
      'Another class is given where `typeof` this one is asked for',
      'Ask for a construct signature',
    ],
    'declared-apart': [
      'A hand-written `.d.ts` declares a static that would go or change',
      'Remove it there first',
    ],
    'class-expression': [
      "The project's JavaScript has no static fields, and the class is an expression that nothing can name",
      'Make it a class declaration',
    ],
    'cannot-evict': [
      'The method that ends the instance is inherited, and takes arguments or is a field',
      'Override it',
    ],
    'no-map': ["The project's `lib` has no `Map`", 'Add ES2015 to `lib`'],
    'compile-check': [
      'The edit would leave a new compile error',
      'Change the code that is pointed at, and report it as a bug',
    ],
    'bad-option': [
      'An option has the wrong type, or names something that the class lacks',
      'See [the options](reference.md)',
    ],
    'class-not-found': [
      'The file has no class of that name',
      'Use `default` for an anonymous default export',
    ],
    'ambiguous-class': ['The file has several', 'Give a `position`'],
    'not-in-workspace': ['The file is installed, built, or no script', 'Convert the source'],
    'opened-twice': [
      'A file is open under two paths, through a link, with different text',
      'Save or close one of the two',
    ],
    'unreadable-file': ['The file cannot be read', 'Check its permissions'],
    'file-too-large': [
      "The class's file is past [the limit](conversions.md#limits) of size",
      'Move the class to a file of its own',
    ],
    'file-too-deep': [
      "The class's file is past [the limit](conversions.md#limits) of nesting",
      'Move the class to a file of its own',
    ],
  },
};
