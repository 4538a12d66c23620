import { asyncRace } from './async-race';
import { ignoredArguments } from './ignored-arguments';
import { neverStored } from './never-stored';
import { openConstructor } from './open-constructor';
import { recursiveAccessor } from './recursive-accessor';
import { replaceable } from './replaceable';
import type { Rule } from './rule';

/** In the order in which a pattern's findings are listed. */
export const RULES: Rule[] = [
  neverStored,
  asyncRace,
  ignoredArguments,
  recursiveAccessor,
  replaceable,
  openConstructor,
];
