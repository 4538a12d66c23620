import type { NoteCatalog } from '../refactoring';

/** Convert to Plain Class shares those about timing and about the accessor. */
export const SINGLETON_NOTES: NoteCatalog = {
  warnings: {
    'different-arguments': [
      "Callers pass different arguments, and only the first call's count",
      'Take the multiton that is offered',
    ],
    'not-yet-initialized': [
      'Making the instance might read something, or ask for the instance, before that is ready',
      'Move it above the class, or stay lazy',
    ],
    'import-cycle': [
      'An instance that is made as its module loads reads an import from a cycle',
      'Break the cycle, or stay lazy',
    ],
    'initializer-added': [
      'A caller did not await the initializer at once, and now waits for it and gets its failure',
      'Check that it can wait, and move it into the `try` that the call had',
    ],
    'initializer-moved': [
      'A statement between `new` and the initializer now runs after both',
      'Move it above them',
    ],
    'unset-on-failure': [
      'A `catch` or `finally` reads a variable that gets the instance only once it has started',
      'Clean up in the initializer',
    ],
    'initializer-repeated': [
      'The initializer runs again on the shared instance',
      'Remove the call, or make it safe to repeat',
    ],
    'later-initialization': [
      "A static's initializer, or an eager instance's construction, now runs on first use",
      'Use the eager form',
    ],
    'earlier-construction': [
      'The instance is made earlier, and this depends on when; or this tested whether there is one',
      'Check it, or stay lazy',
    ],
    'decorated-member': ['A decorator now finds instance members in place of statics', 'Check the decorator'],
    'class-as-value': [
      'The class is passed on, and statics that are reached through that value are not followed',
      'Check the code that receives it',
    ],
    'guard-removed': [
      "The constructor's guard against a second instance goes in the eager and async forms",
      'Make the constructor private',
    ],
    'no-longer-global': [
      'The instance leaves the global object',
      'Keep the global form if the module can load twice',
    ],
    'ignored-arguments': [
      "A caller passed no arguments, and gets the instance that is made with the others'",
      'None, if it never ran first',
    ],
  },
  refusals: {
    'already-converted': ['It has that form, and the seam if that was asked for', 'Choose another form'],
    'arguments-needed': [
      "An instance made up front needs the same literals from all callers; or an initializer's arguments cannot move into `getInstance`",
      'Give the parameter a default, stay lazy, or do as the message says',
    ],
    'not-yet-initialized': [
      'Making the instance would read something, or ask for the instance, before that is ready',
      'Move it above the class, or pass the object in',
    ],
    'initializer-deadlock': [
      'The initializer always waits for code that asks for the instance, which waits for the initializer',
      'Pass the object in, or do not wait for that code',
    ],
    'cannot-await': [
      'A caller is where `await` is not allowed, or does not call the accessor',
      'Make the function async, or pass the instance in',
    ],
    'no-initializer': ['The class has no async method', 'Add one, or use the lazy form'],
    'initializer-needed': ['It has several', 'Name one in `initializer`'],
    'bad-option': [
      '`initializer` names no method that the class can call, or a class of statics was to become async',
      'Name another, or use the lazy form first',
    ],
    'thenable-class': ['A promise cannot resolve to an object with a `then`', 'Rename the method'],
    'old-library': ["The project's `lib` has no `Symbol` or `Promise`", 'Add ES2015 to `lib`'],
    'name-clash': [
      'The file hides `Symbol`, or a variable that moves out of the accessor has a namesake',
      'Rename it',
    ],
    'inherited-statics': [
      'A subclass inherits the statics that would move',
      'Make it use the class by name, not extend it',
    ],
    'static-block': [
      'Static blocks that are several, or above a field, cannot become one constructor',
      'Merge them, below the fields',
    ],
    'name-needed': [
      "A static is a JSX tag, a member's key or an assertion function, or is imported by name, where a call cannot stand",
      'Move it out of the class, or import the class',
    ],
    'shared-callback': [
      'A static method is passed on in several places, and is `#private` or read by a field, so it cannot be bound once',
      'Make it an arrow function, in a field above its uses',
    ],
    'accessor-does-more': [
      'The accessor does work that would be lost, or depends on state that the seam cannot reset',
      'Move the work into the constructor',
    ],
    'started-by-hand': ['A separate method makes the instance', 'Make the accessor create it'],
    'hidden-store': [
      'The instance is kept in a namespace or closure that the class cannot see',
      'Make it a static field',
    ],
    'store-in-use': ['Code reads the store, whose content the new form changes', 'Use the accessor there'],
    'exported-store': ['The variable that keeps the instance is exported', 'Stop exporting it'],
    'instance-replaced': [
      'Code replaces or empties the instance where the result cannot allow it',
      'Remove that code; a test can construct its own',
    ],
    'called-on-subclass': [
      'The instance is reached through a subclass, or `new this()` could make one that is passed on',
      'Call the base, or give the subclass its own accessor',
    ],
    'no-initial-value': [
      "A multiton's store has no initializer for `resetInstances()` to restore",
      'Give it one',
    ],
  },
};
