// class A { constructor() {} static get() { … } }
import { anchorOf, isAbstract } from '../syntax/classes';
import { isJavaScript } from '../syntax/tree';
import { ts } from '../syntax/typescript';
import { hasOpenConstructor } from '../patterns/syntax/class-traits';
import { staticReadersOf } from '../patterns/syntax/holdings';
import { bypassesOf, looksIntended } from './bypassed';
import { recursiveAccessor } from './recursive-accessor';
import type { Rule } from './rule';

export const openConstructor: Rule = {
  code: 'open-constructor',
  severity: 'hint',
  title: 'Constructor is public',
  meaning:
    'A TypeScript class with an accessor leaves its constructor public. A warning if `bypassed` is one',
  message: (name) =>
    `The constructor of ${name} is public, so \`new\` can go around the accessor. Make it private.`,
  fix: { id: 'restrict-constructor', title: 'Restrict the constructor' },
  check(sighting) {
    const { pattern, keeper, slot, makesItself } = sighting;
    if (!keeper || !makesItself || !ts.isClassLike(keeper)) return [];
    if (isJavaScript(keeper) || isAbstract(keeper) || !hasOpenConstructor(keeper)) return [];
    const hasAccessor =
      pattern !== 'singleton' ||
      (slot && staticReadersOf(slot, keeper).length > 0) ||
      recursiveAccessor.check!(sighting).length > 0;
    if (!hasAccessor) return [];
    const constructor = keeper.members.find(ts.isConstructorDeclaration);
    const keyword = constructor?.getChildren().find(({ kind }) => kind === ts.SyntaxKind.ConstructorKeyword);
    return [{ node: keyword ?? anchorOf(keeper), isFixable: true }];
  },
  review(entry, survey, checked) {
    const related = (checked.length > 0 ? bypassesOf(survey, entry) : [])
      .filter((use) => !looksIntended(survey, use))
      .map(({ mention }) => ({
        message: 'It is called here.',
        place: survey.placeOf(mention),
      }));
    return related.length > 0
      ? checked.map((evidence) => ({ ...evidence, severity: 'warning', related }))
      : checked;
  },
};
