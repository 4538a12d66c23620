import type { NoteCatalog } from '../refactoring';

/** A user that is left alone is a warning, and a refusal where no other is left to inject. */
const LEFT_ALONE: NoteCatalog['warnings'] = {
  'cannot-receive': [
    'A class or function [cannot take one more parameter](inject.md#what-is-left-alone), and keeps asking for the singleton',
    'Remove the cause and inject again, or pass the instance by hand',
  ],
  'unsafe-timing': [
    'A parameter would take the instance [too early, or keep it too long](inject.md#timing)',
    'Start the singleton first, break the cycle, or leave this user as it is',
  ],
};

export const INJECT_NOTES: NoteCatalog = {
  warnings: {
    ...LEFT_ALONE,
    'accessor-kept': [
      'Something still needs the accessor or the exported instance, so [wiring from the root](inject.md#from-the-entry-point) does not remove it',
      'Change the code that is pointed at, and inject again',
    ],
  },
  refusals: {
    ...LEFT_ALONE,
    'no-users': ['No class or function asks for the singleton, or all receive it already', 'None needed'],
  },
};
