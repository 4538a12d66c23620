import { asyncRace } from './async-race';
import { bypassed } from './bypassed';
import { constructionCycle } from './construction-cycle';
import { ignoredArguments } from './ignored-arguments';
import { loadCycle } from './load-cycle';
import { neverStored } from './never-stored';
import { openConstructor } from './open-constructor';
import { recursiveAccessor } from './recursive-accessor';
import { replaceable } from './replaceable';
import type { Rule } from './rule';
import { unreleased } from './unreleased';
import { usedAfterRelease } from './used-after-release';

/** In the order in which a pattern's findings are listed. */
export const RULES: Rule[] = [
  neverStored,
  recursiveAccessor,
  constructionCycle,
  usedAfterRelease,
  asyncRace,
  loadCycle,
  ignoredArguments,
  unreleased,
  bypassed,
  replaceable,
  openConstructor,
];
