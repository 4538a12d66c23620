import { constructorOf } from '../../../syntax/classes';
import { isReference } from '../../../syntax/references';
import { findAll } from '../../../syntax/tree';
import { ts } from '../../../syntax/typescript';
import { instanceFields } from '../../../analysis/lineage';
import type { Block } from '../../writing/class-body';
import type { Subject } from '../../../analysis/subject';
import { helperNamed } from '../variant';
import type { FieldMoves } from './fields';
import type { ConstructorParts } from './constructor-parts';
import type { Rewrite } from './rewrite';
import { boundNames } from '../../../syntax/declarations';

/** What `initialize` does before the constructor's own statements, and the methods that it needs for that. */
export function prologueOf(
  { subject, variant }: Rewrite,
  { tail }: ConstructorParts,
  { fromParameters, fromInitializers }: FieldMoves,
  clearing: string[],
): { statements: string[]; helpers: Block[] } {
  // An assignment narrows a field's type for the statements after it, which an initializer did not.
  const mayNarrow = variant.explicit && !subject.style.javascript && tail.length > 0;
  if (!mayNarrow && !hidesOuterNames(subject))
    return { statements: [...clearing, ...fromParameters, ...fromInitializers], helpers: [] };

  const helpers: Block[] = [];
  const apart = (wish: string, body: string[]) => {
    if (body.length === 0) return [];
    const helper = helperNamed(subject, variant, wish);
    helpers.push(helper.write(body));
    return [`${helper.call('this')};`];
  };
  const statements =
    fromParameters.length === 0
      ? apart('initializeFields', [...clearing, ...fromInitializers])
      : [
          ...apart('clearFields', clearing),
          ...fromParameters,
          ...apart('initializeFields', fromInitializers),
        ];
  return { statements, helpers };
}

/** Whether, next to the constructor's names, a field's initializer or computed name would mean something else. */
function hidesOuterNames({ node }: Subject): boolean {
  const constructor = constructorOf(node);
  const isDeclaration = (part: ts.Node): part is ts.VariableDeclaration =>
    ts.isVariableDeclaration(part) || ts.isParameter(part) || ts.isDeclarationStatement(part);
  const declarations = constructor ? findAll(constructor, isDeclaration) : [];
  const own = new Set(declarations.flatMap(({ name }) => (name ? boundNames(name) : [])));
  return instanceFields(node).some((field) => findAll(field, isReference).some(({ text }) => own.has(text)));
}
